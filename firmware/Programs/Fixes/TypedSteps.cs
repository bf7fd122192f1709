using Alidade.Commands;
using Alidade.Instrument;
using Alidade.Networks;
using Alidade.Numerics;

namespace Alidade.Programs.Fixes
{
    /// <summary>The steps that read no sensor, by the word that <c>next</c> chooses them with.</summary>
    internal static class TypedSteps
    {
        public static string Text(string mode) => mode switch
        {
            "angle" => "Enter an angle, clockwise from the backsight.",
            "bearing" => "Enter a grid bearing.",
            "distance" => "Enter a horizontal distance.",
            "rise" => "Enter a height difference, mark to mark.",
            "hold" => "Name a point that must not move.",
            "free" => "Name a known point to adjust anew.",
            "near" => "Say roughly where a new point is.",
            _ => "Give the number of an observation to leave out.",
        };

        public static string Usage(string mode) => mode switch
        {
            "angle" => "?from:name ?back:name ?to:name ?angle:angle ?sd:angle",
            "bearing" => "?from:name ?to:name ?bearing:angle ?sd:angle",
            "distance" => "?from:name ?to:name ?distance:length ?sd:length",
            "rise" => "?from:name ?to:name ?rise:length ?sd:length",
            "hold" or "free" => "?id:name",
            "near" => "?id:name ?north:length ?east:length",
            _ => "?number:count",
        };

        public static bool IsObservation(string mode) =>
            mode == "angle" || mode == "bearing" || mode == "distance" || mode == "rise";

        public static double Required(Arguments values, string key, double least, double most)
        {
            values.Name(key);
            return values.Within(key, least, most, 0);
        }

        public static Entry Read(string mode, Step step, string from, string to, Fieldwork field)
        {
            Arguments values = step.Values;
            var entry = new Entry(from, mode == "angle" ? values.Name("back") : null, to);
            double manualSd = field.Settings.ManualSd;
            if (mode == "angle")
                return entry.With(
                    ObservationKind.Angle, Required(values, mode, -360, 360), Entry.AngleSd(values, manualSd * Maths.Sqrt(2)));
            if (mode == "bearing")
                return entry.With(ObservationKind.Azimuth, Required(values, mode, -360, 360), Entry.AngleSd(values, manualSd));
            double sd = values.Within("sd", 0.00001, 100, step.Corrector.Calibration.TapeSd);
            return mode == "rise" ? entry.With(ObservationKind.HeightDifference, Required(values, mode, -10_000, 10_000), sd)
                : entry.With(ObservationKind.Distance, Distance(values), sd);
        }

        /// <summary>A circle reading typed with no zenith angle, and perhaps a horizontal distance.</summary>
        public static Entry Direction(Step step, Entry entry, Fieldwork field)
        {
            Arguments values = step.Values;
            if (values.Count > CountOf(values, "id") + CountOf(values, "distance") + CountOf(values, "sd") + 1)
                throw new RefusalException(
                    ErrorCode.BadValue, "direction= goes with distance= and sd= only. For more, give hz= and zenith= instead.");
            entry.With(
                ObservationKind.Direction, Required(values, "direction", 0, 360), Entry.AngleSd(values, field.Settings.ManualSd));
            return values.Has("distance")
                ? entry.With(ObservationKind.Distance, Distance(values), step.Corrector.Calibration.TapeSd) : entry;
        }

        private static double Distance(Arguments values) => Required(values, "distance", 0.01, 100_000);

        private static int CountOf(Arguments values, string key) => values.Has(key) ? 1 : 0;
    }
}
