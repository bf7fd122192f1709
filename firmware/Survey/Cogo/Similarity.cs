using Alidade.Numerics;

namespace Alidade.Survey
{
    /// <summary>A shift, a clockwise turn and a scale, which carry a local survey onto the grid (§8).</summary>
    public sealed class Similarity
    {
        private const double FarApartMetres = 20_000;

        private readonly StraightLine _axis;

        public Similarity(Position from, Position to, double rotation, double scale)
        {
            From = from;
            Rotation = rotation;
            Scale = scale;
            _axis = new StraightLine(to, rotation);
        }

        /// <summary>The local place that goes to <see cref="To"/>.</summary>
        public Position From { get; }

        public Position To => _axis.Start;

        public double Rotation { get; }

        public double Scale { get; }

        /// <summary>The least-squares fit of pairs of equal weight. A rigid one keeps the scale at 1.</summary>
        public static Similarity Fit(Position[] local, Position[] control, bool isRigid)
        {
            Position from = Centre(local);
            Position to = Centre(control);
            double along = 0, across = 0;
            for (int i = 0; i < local.Length; i++)
            {
                double north = local[i].North - from.North, east = local[i].East - from.East;
                double gridNorth = control[i].North - to.North, gridEast = control[i].East - to.East;
                along += (north * gridNorth) + (east * gridEast);
                across += (north * gridEast) - (east * gridNorth);
            }

            double spread = Spread(local);
            if (spread < 0.001 || Spread(control) < 0.001)
                throw new RefusalException(
                    ErrorCode.NoSolution, "Coincident points give no direction. Add a pair that lies apart.");
            return new Similarity(from, to, Angle.Atan2(across, along), isRigid
                ? 1 : Maths.Hypot(along, across) / (spread * spread));
        }

        /// <summary>
        /// The root of the summed squared distances from the points' centre: the lever that holds a fit's turn.
        /// </summary>
        public static double Spread(Position[] points)
        {
            Position centre = Centre(points);
            double sum = 0;
            for (int i = 0; i < points.Length; i++)
            {
                double north = points[i].North - centre.North, east = points[i].East - centre.East;
                sum += (north * north) + (east * east);
            }

            return Maths.Sqrt(sum);
        }

        public Position Apply(Position local) => _axis.At((local.North - From.North) * Scale, (local.East - From.East) * Scale);

        /// <summary>Whether the two systems lie so far apart that this place can only be on the grid already.</summary>
        public bool IsOnGrid(Position place)
        {
            double apart = Plane.Distance(From, To);
            return apart > FarApartMetres && Plane.Distance(place, To) < apart / 4;
        }

        private static Position Centre(Position[] points)
        {
            double north = 0, east = 0;
            for (int i = 0; i < points.Length; i++)
            {
                north += points[i].North;
                east += points[i].East;
            }

            return new Position(north / points.Length, east / points.Length);
        }
    }
}
