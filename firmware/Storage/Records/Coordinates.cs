using Alidade.Numerics;

namespace Alidade.Storage
{
    /// <summary>A place and how well it is known, in metres. Any part may be absent; a typed point has no deviations.</summary>
    public sealed class Coordinates
    {
        public double North = Maybe.None;
        public double East = Maybe.None;
        public double Height = Maybe.None;
        public double SdNorth = Maybe.None;
        public double SdEast = Maybe.None;
        public double SdHeight = Maybe.None;

        /// <summary>Between the errors in north and east, from −1 to 1.</summary>
        public double Correlation = Maybe.None;

        public bool HasPosition => Maybe.Has(North) && Maybe.Has(East);

        /// <summary>The variance along the unit vector (north, east), in m².</summary>
        public double VarianceAlong(double north, double east)
        {
            double n = Maybe.Or(SdNorth, 0) * north;
            double e = Maybe.Or(SdEast, 0) * east;
            return Maths.Max(0, (n * n) + (e * e) + (2 * Maybe.Or(Correlation, 0) * n * e));
        }

        public void Visit(Fields fields)
        {
            North = fields.Length("north", North);
            East = fields.Length("east", East);
            Height = fields.Length("height", Height);
            SdNorth = fields.Length("sd_north", SdNorth);
            SdEast = fields.Length("sd_east", SdEast);
            SdHeight = fields.Length("sd_height", SdHeight);
            Correlation = fields.Number("correlation", Correlation, 4);
        }
    }
}
