using Alidade.Numerics;
using Alidade.Storage;
using Alidade.Survey;

namespace Alidade.Instrument
{
    /// <summary>From a raw shot, its set-up and its calibration to coordinates and their standard deviations.</summary>
    public static class ShotReducer
    {
        // A check is flagged beyond four standard deviations and this much, which allows for centring.
        private const double CheckSlackMetres = 0.01;

        /// <summary><paramref name="known"/> is what was known of the point apart from this shot, if anything.</summary>
        public static ShotResult Reduce(ShotRecord shot, Setup setup, Corrector? corrector, OptionsRecord options, Coordinates? known)
        {
            var result = new ShotResult { StationId = setup.Station?.Id, Warnings = setup.Warnings | shot.Reading.Warnings };
            if (corrector == null)
            {
                result.Warnings |= Warning.CalibrationLost;
                return result;
            }

            Observation sight = corrector.Correct(shot.Reading);
            result.Sight = sight;
            result.Warnings |= sight.Warnings | (setup.WasKnockedBefore(sight) ? Warning.Knocked : 0);
            result.Bearing = setup.BearingOf(sight);
            result.SdBearing = setup.SdBearingOf(sight);

            Coordinates from = setup.Station?.Place ?? new Coordinates();
            double scale = GridScale(options, from.Height);
            SightLength? length = Measure(shot, sight, corrector.Calibration, options.Refraction);
            if (length != null && Maybe.Has(result.Bearing) && from.HasPosition)
                Locate(result, from, length, scale);
            if (length == null && known != null)
                length = MeasureByCoordinates(shot, result, from, known, scale, options.Refraction);

            if (length != null)
            {
                result.Distance = length.Distance;
                result.SdDistance = length.SdDistance;
                result.Slope = length.Distance / Angle.Sin(sight.Zenith);
                result.MiddleHairOff = length.MiddleHairOff;
                result.Warnings |= length.MiddleHairOff != 0 ? Warning.MiddleHair : 0;
                if (!Maybe.Has(shot.Upper) && !Maybe.Has(shot.TargetHeight) && shot.HasDistance)
                    result.Warnings |= Warning.NoTarget;
                result.Rise = (setup.Station == null ? Maybe.None : setup.Station.InstrumentHeight) + length.Rise - length.TargetHeight;
                result.SdRise = length.SdRise;
                result.Place.Height = from.Height + result.Rise;
                if (Maybe.Has(result.Place.Height))
                    result.Place.SdHeight = Maths.Hypot(Maybe.Or(from.SdHeight, 0), length.SdRise);
            }

            if (known != null)
                Compare(result, known);
            return result;
        }

        /// <summary>Grid distance over ground distance at this height (§8).</summary>
        public static double GridScale(OptionsRecord options, double height) =>
            options.Scale * (options.ToSeaLevel ? TrigHeight.EarthRadius / (TrigHeight.EarthRadius + Maybe.Or(height, 0)) : 1);

        /// <summary>The length that a shot's typed values give, or null if it has none.</summary>
        public static SightLength? Measure(ShotRecord shot, Observation sight, CalibrationRecord calibration, double refraction)
        {
            double target = Maybe.Or(shot.TargetHeight, 0);
            if (Maybe.Has(shot.Upper))
                return SightLength.FromStadia(sight, shot.Upper, shot.Middle, shot.Lower, shot.MiddleReset, calibration, refraction);
            if (Maybe.Has(shot.TypedSlope))
                return SightLength.FromSlope(sight, shot.TypedSlope, calibration.TapeSd, target, refraction);
            return Maybe.Has(shot.TypedDistance) ? SightLength.FromDistance(sight, shot.TypedDistance, calibration.TapeSd, target, refraction) : null;
        }

        // Angles alone to a known point: the coordinates give the distance for a trigonometric height (§18).
        private static SightLength? MeasureByCoordinates(
            ShotRecord shot, ShotResult result, Coordinates from, Coordinates to, double scale, double refraction)
        {
            double north = to.North - from.North;
            double east = to.East - from.East;
            double distance = Maybe.Or(Maths.Hypot(north, east), 0);
            if (distance < 0.001)
                return null;
            north /= distance;
            east /= distance;
            if (Maybe.Has(result.Bearing))
            {
                result.OffBearing = Angle.Wrap180(result.Bearing - Angle.Atan2(east, north));
                double across = Maths.Sqrt(from.VarianceAlong(-east, north) + to.VarianceAlong(-east, north));
                double metresPerDegree = distance * Angle.RadiansPerDegree;
                if (IsTooLarge(result.OffBearing * metresPerDegree, result.SdBearing * metresPerDegree, across))
                    result.Warnings |= Warning.Differs;
            }

            double along = Maths.Sqrt(from.VarianceAlong(north, east) + to.VarianceAlong(north, east));
            return SightLength.FromDistance(result.Sight!, distance / scale, along, Maybe.Or(shot.TargetHeight, 0), refraction);
        }

        private static void Locate(ShotResult result, Coordinates from, SightLength length, double scale)
        {
            Angle.SinCos(result.Bearing, out double east, out double north);
            double along = length.SdDistance * length.SdDistance;
            double across = length.Distance * result.SdBearing * Angle.RadiansPerDegree;
            across *= across;
            double fromNorth = Maybe.Or(from.SdNorth, 0);
            double fromEast = Maybe.Or(from.SdEast, 0);

            Coordinates place = result.Place;
            place.North = from.North + (length.Distance * scale * north);
            place.East = from.East + (length.Distance * scale * east);
            place.SdNorth = Maths.Sqrt((fromNorth * fromNorth) + (along * north * north) + (across * east * east));
            place.SdEast = Maths.Sqrt((fromEast * fromEast) + (along * east * east) + (across * north * north));
            double product = place.SdNorth * place.SdEast;
            double covariance = (Maybe.Or(from.Correlation, 0) * fromNorth * fromEast) + ((along - across) * north * east);
            place.Correlation = product > 0 ? covariance / product : 0;
        }

        private static void Compare(ShotResult result, Coordinates known)
        {
            Coordinates place = result.Place;
            result.OffNorth = place.North - known.North;
            result.OffEast = place.East - known.East;
            result.OffHeight = place.Height - known.Height;
            if (IsTooLarge(result.OffNorth, place.SdNorth, known.SdNorth) || IsTooLarge(result.OffEast, place.SdEast, known.SdEast)
                || IsTooLarge(result.OffHeight, place.SdHeight, known.SdHeight))
            {
                result.Warnings |= Warning.Differs;
            }
        }

        private static bool IsTooLarge(double difference, double sd, double otherSd) =>
            Maybe.Has(difference) && Maths.Abs(difference) > (4 * Maths.Hypot(Maybe.Or(sd, 0), Maybe.Or(otherSd, 0))) + CheckSlackMetres;
    }
}
