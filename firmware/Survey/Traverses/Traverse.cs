using System.Collections;
using Alidade.Numerics;

namespace Alidade.Survey.Traverses
{
    /// <summary>
    /// A free, closed or connected traverse (§6). Point 0 is its start, and leg i runs from point i to point i + 1.
    /// A misclosure is what was measured less what should be.
    /// </summary>
    public sealed class Traverse
    {
        public Estimate Start = new();

        /// <summary>
        /// The known point that it ends on: null if it is free, and <see cref="Start"/> itself if it is closed.
        /// </summary>
        public Estimate? End;

        /// <summary>From the start to its backsight. If absent, the first leg's angle is that leg's bearing.</summary>
        public double BackBearing = Maybe.None;
        public double SdBackBearing;

        /// <summary>At the end, from the point behind to a sight whose bearing is known.</summary>
        public double ClosingAngle = Maybe.None;
        public double SdClosingAngle;

        /// <summary>The bearing of that sight. If absent, the sight is along the first leg of a closed traverse.</summary>
        public double ClosingBearing = Maybe.None;

        /// <summary>Every leg's angle is its own bearing (§27).</summary>
        public bool IsByCompass;

        /// <summary>Shares the misclosure by the coordinate differences, not by the sides' lengths.</summary>
        public bool SharesByDifferences;

        private readonly ArrayList _legs = new();
        private double _sumNorth;
        private double _sumEast;
        private bool _isClosed;

        public int Count => _legs.Count;

        /// <summary>The sum of the sides, on the grid.</summary>
        public double Length { get; private set; }

        /// <summary>How many angles share the angular misclosure.</summary>
        public int AngleCount => Count + (ChecksFirstAngle ? 1 : 0);

        public double AngleMisclosure { get; private set; } = Maybe.None;

        public double NorthMisclosure { get; private set; } = Maybe.None;

        public double EastMisclosure { get; private set; } = Maybe.None;

        public double HeightMisclosure { get; private set; } = Maybe.None;

        public double Misclosure => Maths.Hypot(NorthMisclosure, EastMisclosure);

        /// <summary>The last leg's bearing.</summary>
        public double LastBearing { get; private set; }

        /// <summary>
        /// A loop that closes on its own first side says nothing about the angle that ties it to the backsight.
        /// </summary>
        public bool ChecksFirstAngle => Maybe.Has(BackBearing) && Maybe.Has(ClosingBearing);

        public Leg LegAt(int index) => (Leg)_legs[index]!;

        public void Add(Leg leg)
        {
            Require.Within(leg.Length, 0.001, 1e6, "a side of no length joins coincident points; give its length");
            _legs.Add(leg);
        }

        /// <summary>Carries the observations forward as they are, and finds the misclosures without sharing them.</summary>
        public void Carry() => Compute(false);

        /// <summary>Shares the angular misclosure equally, and then the rest.</summary>
        public void Adjust() => Compute(true);

        /// <summary>
        /// A point after <see cref="Carry"/> or <see cref="Adjust"/>, with every observation's error carried through.
        /// </summary>
        public Estimate PointAt(int index)
        {
            Estimate point = PlaceAt(index, out double northShare, out double eastShare, out double heightShare);
            bool sharesAngles = _isClosed && Maybe.Has(AngleMisclosure);
            int first = ChecksFirstAngle ? 1 : 0;

            // What a turn of each leg does to the point, summed with the share of the angular misclosure that the leg takes.
            double sharedNorth = 0, sharedEast = 0;
            for (int i = 0; sharesAngles && i < Count; i++)
            {
                Leg leg = LegAt(i);
                double before = i < index ? 1 : 0;
                double share = (double)(i + first) / AngleCount;
                sharedNorth -= share * leg.East * (before - northShare);
                sharedEast += share * leg.North * (before - eastShare);
            }

            AddTurn(point, -sharedNorth, -sharedEast, SdClosingAngle);
            double turnNorth = 0, turnEast = 0;
            for (int i = Count - 1; i >= 0; i--)
            {
                Leg leg = LegAt(i);
                double before = i < index ? 1 : 0;
                double stretch = leg.SdLength / leg.Length;
                point.AddError(leg.North * (before - northShare) * stretch, leg.East * (before - eastShare) * stretch);
                point.VarianceHeight += leg.SdRise * leg.SdRise * (before - heightShare) * (before - heightShare);
                turnNorth = (IsByCompass ? 0 : turnNorth) - (leg.East * (before - northShare));
                turnEast = (IsByCompass ? 0 : turnEast) + (leg.North * (before - eastShare));
                double shared = i > 0 || Maybe.Has(ClosingBearing) ? 1 : 0;
                AddTurn(point, turnNorth - (shared * sharedNorth), turnEast - (shared * sharedEast), leg.SdAngle);
            }

            AddTurn(point, turnNorth, turnEast, SdBackBearing);
            if (End == null || End == Start)
                northShare = eastShare = heightShare = 0;
            point.Inherit(Start, 1 - northShare, 1 - eastShare, 1 - heightShare);
            point.Inherit(End ?? Start, northShare, eastShare, heightShare);
            return point;
        }

        /// <summary>All points from the start on, as north, east, north, east … without their errors.</summary>
        public double[] Corners()
        {
            double[] corners = new double[2 * Count];
            double north = Start.North, east = Start.East;
            for (int i = 0; i < Count; i++)
            {
                Leg leg = LegAt(i);
                corners[2 * i] = north;
                corners[(2 * i) + 1] = east;
                north += leg.North - (_isClosed ? Share(leg, leg.North, _sumNorth) * NorthMisclosure : 0);
                east += leg.East - (_isClosed ? Share(leg, leg.East, _sumEast) * EastMisclosure : 0);
            }

            return corners;
        }

        private static void AddTurn(Estimate point, double north, double east, double sdDegrees) =>
            point.AddError(north * sdDegrees * Angle.RadiansPerDegree, east * sdDegrees * Angle.RadiansPerDegree);

        // A traverse along an axis has no differences across it to share by.
        private double Share(Leg leg, double difference, double sum) =>
            SharesByDifferences && sum > 1e-6 * Length ? Maths.Abs(difference) / sum : leg.Length * leg.Scale / Length;

        private Estimate PlaceAt(int index, out double northShare, out double eastShare, out double heightShare)
        {
            double north = 0, east = 0, rise = 0;
            northShare = eastShare = heightShare = 0;
            bool sharesHeight = _isClosed && Maybe.Has(HeightMisclosure);
            for (int i = 0; i < index; i++)
            {
                Leg leg = LegAt(i);
                north += leg.North;
                east += leg.East;
                rise += leg.Rise;
                if (!_isClosed)
                    continue;
                northShare += Share(leg, leg.North, _sumNorth);
                eastShare += Share(leg, leg.East, _sumEast);
                heightShare += sharesHeight ? leg.Length * leg.Scale / Length : 0;
            }

            return new Estimate
            {
                North = Start.North + north - (northShare * Maybe.Or(NorthMisclosure, 0)),
                East = Start.East + east - (eastShare * Maybe.Or(EastMisclosure, 0)),
                Height = Start.Height + rise - (heightShare * Maybe.Or(HeightMisclosure, 0)),
            };
        }

        private void Compute(bool adjusts)
        {
            if (Count == 0)
                throw new RefusalException(ErrorCode.NotReady, "the traverse has no side yet; measure one");
            double bearing = Maybe.Or(BackBearing, 0) + LegAt(0).Angle;
            double carried = bearing + 180 + ClosingAngle;
            for (int i = 1; i < Count; i++)
                carried += LegAt(i).Angle - 180;
            AngleMisclosure = Angle.Wrap180(carried - Maybe.Or(ClosingBearing, bearing));
            _isClosed = adjusts && End != null;
            double correction = _isClosed ? -Maybe.Or(AngleMisclosure, 0) / AngleCount : 0;
            bearing += ChecksFirstAngle ? correction : 0;

            double north = 0, east = 0, rise = 0, length = 0;
            _sumNorth = _sumEast = 0;
            for (int i = 0; i < Count; i++)
            {
                Leg leg = LegAt(i);
                if (i > 0)
                    bearing = IsByCompass ? leg.Angle : bearing + leg.Angle - 180 + correction;
                Angle.SinCos(bearing, out double sin, out double cos);
                double side = leg.Length * leg.Scale;
                north += leg.North = side * cos;
                east += leg.East = side * sin;
                rise += leg.Rise;
                length += side;
                _sumNorth += Maths.Abs(leg.North);
                _sumEast += Maths.Abs(leg.East);
            }

            Length = length;
            LastBearing = Angle.Wrap360(bearing);
            NorthMisclosure = End == null ? Maybe.None : north - (End.North - Start.North);
            EastMisclosure = End == null ? Maybe.None : east - (End.East - Start.East);
            HeightMisclosure = End == null ? Maybe.None : End == Start ? rise : rise - (End.Height - Start.Height);
        }
    }
}
