using Alidade.Commands;
using Alidade.Instrument;
using Alidade.Numerics;
using Alidade.Storage;
using Alidade.Survey;

namespace Alidade.Programs.Stakeout
{
    /// <summary>Lengths that are typed or set out are on the ground; coordinates are on the grid (§8).</summary>
    internal static class Grid
    {
        /// <summary>Grid over ground at this place. One without a height is taken to be as high as the station.</summary>
        public static double ScaleAt(Fieldwork field, double height)
        {
            StationRecord? station = Maybe.Has(height) || !field.Options.ToSeaLevel ? null : field.Setups.Current?.Station;
            return ShotReducer.GridScale(field.Options, station == null ? height : station.Place.Height);
        }

        public static double ScaleBetween(Fieldwork field, Coordinates a, Coordinates b) =>
            ScaleAt(field, (Maybe.Or(a.Height, b.Height) + Maybe.Or(b.Height, a.Height)) / 2);

        /// <summary>The point named by one key, or else typed as two others.</summary>
        public static KnownPoint Given(Fieldwork field, Arguments args, string name, string north, string east)
        {
            if (args.Has(name) && (args.Has(north) || args.Has(east)))
                throw new RefusalException(ErrorCode.BadValue, "Give either " + name + "=, or " + north + "= and " + east + "=.");
            if (args.Has(name))
                return field.Points.Require(args.Name(name));
            if (!args.Has(north) || !args.Has(east))
                throw Arguments.Missing("Add " + north + "= and " + east + "=, or name a stored point with " + name + "=.");
            return new KnownPoint { Place = new Coordinates { North = args.Number(north), East = args.Number(east) } };
        }
    }
}
