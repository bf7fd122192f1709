using Alidade.Numerics;
using Alidade.Storage;

namespace Alidade.Instrument
{
    /// <summary>The derived values that follow a record's raw fields.</summary>
    public static class ResultText
    {
        public static void Angles(Report report, Observation sight, double bearing) => report
            .Integer("face", sight.IsFaceTwo ? 2 : 1).Bearing("hz", sight.Direction).Angle("zenith", sight.Zenith).Bearing("bearing", bearing);

        public static void Shot(Report report, ShotResult result, Settings settings)
        {
            report.Text("station", result.StationId);
            Observation? sight = result.Sight;
            if (sight != null)
            {
                Angles(report, sight, result.Bearing);
                report.Length("distance", result.Distance).Length("slope", result.Slope).Length("rise", result.Rise).Place(result.Place)
                    .Angle("sd_bearing", result.SdBearing).Angle("sd_zenith", sight.SdZenith).Length("sd_distance", result.SdDistance)
                    .Angle("d_bearing", result.OffBearing).Length("d_north", result.OffNorth).Length("d_east", result.OffEast)
                    .Length("d_height", result.OffHeight).Text("show", Show(settings, sight, result.Bearing, result.Distance, result.Place.Height));
            }

            report.Warnings(result.Warnings);
        }

        public static void Baro(Report report, BaroResult result, Settings settings)
        {
            report.Pressure("pressure", result.Hpa).Pressure("drift", result.DriftHpa).Length("rise", result.Rise)
                .Length("height", result.Height).Length("sd_height", result.SdHeight);
            if (Maybe.Has(result.Hpa) && (settings.PressureUnit != PressureUnit.Hpa || settings.LengthUnit != LengthUnit.Metres))
                report.Text("show", Units.ShowPressure(result.Hpa, settings.PressureUnit) + Part(" H ", result.Height, settings));
            report.Warnings(result.Warnings);
        }

        /// <summary>The main values in the user's units, or null while those are the records' own.</summary>
        public static string? Show(Settings settings, Observation sight, double bearing, double distance, double height)
        {
            if (settings.AngleUnit == AngleUnit.Degrees && settings.LengthUnit == LengthUnit.Metres)
                return null;
            return "Hz " + AngleText.Show(Maybe.Or(bearing, sight.Direction), settings.AngleUnit)
                + " Z " + AngleText.Show(sight.Zenith, settings.AngleUnit) + Part(" D ", distance, settings) + Part(" H ", height, settings);
        }

        private static string Part(string label, double metres, Settings settings) =>
            Maybe.Has(metres) ? label + Units.ShowLength(metres, settings.LengthUnit) : "";
    }
}
