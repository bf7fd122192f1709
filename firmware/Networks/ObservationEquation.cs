using Alidade.Numerics;

namespace Alidade.Networks
{
    /// <summary>
    /// What an observation should read at given coordinates, and how that changes with them, in degrees or metres per metre.
    /// Reuse one instance: it allocates nothing. A direction's derivative by its set's orientation is −1.
    /// </summary>
    public sealed class ObservationEquation
    {
        private const double DegreesPerRadian = 180 / Maths.Pi;
        private const double LeastSquareMetres = 1e-12;

        /// <summary>For a direction, the bearing. Angles are not wrapped; use <see cref="Misclosure"/>.</summary>
        public double Value;
        public double ToNorth;
        public double ToEast;
        public double ToHeight;
        public double BackNorth;
        public double BackEast;

        public double FromNorth => -ToNorth - BackNorth;

        public double FromEast => -ToEast - BackEast;

        public double FromHeight => -ToHeight;

        public static bool IsAngular(ObservationKind kind) => kind <= ObservationKind.Zenith;

        /// <summary>
        /// Observed less computed; for an angle, the short way round. Add a direction's orientation to it first.
        /// </summary>
        public double Misclosure(ObservationKind kind, double observed) =>
            kind <= ObservationKind.Zenith ? Angle.Wrap180(observed - Value) : observed - Value;

        /// <summary>
        /// Takes the target less the station, with <paramref name="up"/> from the instrument to the point aimed at; for an angle,
        /// the backsight less the station too; for an observed coordinate, the target itself. False if the sight has no length.
        /// </summary>
        public bool Evaluate(ObservationKind kind, double north, double east, double up, double backNorth, double backEast)
        {
            ToNorth = ToEast = ToHeight = BackNorth = BackEast = 0;
            switch (kind)
            {
                case ObservationKind.Direction:
                case ObservationKind.Azimuth:
                    return Bearing(north, east);
                case ObservationKind.Angle:
                    if (!Bearing(backNorth, backEast))
                        return false;
                    double back = Value;
                    BackNorth = -ToNorth;
                    BackEast = -ToEast;
                    bool hasLength = Bearing(north, east);
                    Value -= back;
                    return hasLength;
                case ObservationKind.Zenith:
                    return Zenith(north, east, up);
                case ObservationKind.Distance:
                    return Length(north, east, 0);
                case ObservationKind.SlopeDistance:
                    return Length(north, east, up);
                case ObservationKind.North:
                case ObservationKind.NorthDifference:
                    Value = north;
                    ToNorth = 1;
                    return true;
                case ObservationKind.East:
                case ObservationKind.EastDifference:
                    Value = east;
                    ToEast = 1;
                    return true;
                default:
                    Value = up;
                    ToHeight = 1;
                    return true;
            }
        }

        private bool Bearing(double north, double east)
        {
            double squared = north * north + east * east;
            if (squared < LeastSquareMetres)
                return false;
            Value = Angle.Atan2(east, north);
            ToNorth = -east * DegreesPerRadian / squared;
            ToEast = north * DegreesPerRadian / squared;
            return true;
        }

        private bool Length(double north, double east, double up)
        {
            double squared = north * north + east * east + up * up;
            if (squared < LeastSquareMetres)
                return false;
            Value = Maths.Sqrt(squared);
            ToNorth = north / Value;
            ToEast = east / Value;
            ToHeight = up / Value;
            return true;
        }

        private bool Zenith(double north, double east, double up)
        {
            double squared = north * north + east * east;
            if (squared < LeastSquareMetres)
                return false;
            double level = Maths.Sqrt(squared);
            double factor = DegreesPerRadian / (squared + up * up);
            Value = Angle.Atan2(level, up);
            ToNorth = factor * up * north / level;
            ToEast = factor * up * east / level;
            ToHeight = -factor * level;
            return true;
        }
    }
}
