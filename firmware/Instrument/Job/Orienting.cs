using Alidade.Numerics;
using Alidade.Storage;
using Alidade.Survey;

namespace Alidade.Instrument
{
    /// <summary>A set-up's orientation from its backsight.</summary>
    public static class Orienting
    {
        /// <summary>Fills in the orientation. <paramref name="target"/> is null for a typed bearing.</summary>
        public static void Solve(BacksightRecord backsight, Observation sight, KnownPoint station, KnownPoint? target)
        {
            double bearing = backsight.TypedBearing;
            double sdBearing = 0;
            backsight.Warnings = sight.Warnings & ~Warning.BatteryLow;
            if (target != null)
            {
                bearing = Plane.Bearing(station.Position, target.Position);
                sdBearing = SdBearing(station, target, bearing);
                backsight.Warnings |= target.Warnings;
            }

            backsight.Orientation = Angle.Wrap360(bearing - sight.Direction);
            backsight.SdOrientation = Maths.Hypot(sight.SdDirection, sdBearing);
        }

        private static double SdBearing(KnownPoint station, KnownPoint target, double bearing)
        {
            // Where one point was shot from the other, their shared errors and the distance's do not turn the line.
            if (station.Shot != null && station.Shot.StationId == target.Id)
                return Maybe.Or(station.Shot.SdBearing, 0);
            if (target.Shot != null && target.Shot.StationId == station.Id)
                return Maybe.Or(target.Shot.SdBearing, 0);
            Angle.SinCos(bearing, out double east, out double north);
            double across = Maths.Sqrt(station.Place.VarianceAlong(-east, north) + target.Place.VarianceAlong(-east, north));
            return Angle.Atan2(across, Plane.Distance(station.Position, target.Position));
        }
    }
}
