using Alidade.Instrument;
using Alidade.Numerics;
using Alidade.Storage;

namespace Alidade.Commands
{
    public delegate Work? Sighted(RawReading reading);

    public delegate Work? PressureRead(PressureReading reading);

    /// <summary>Takes a reading from the sensors, or from values typed off a manual instrument.</summary>
    public static class Measuring
    {
        public const string ManualCircles = " ?hz:angle ?zenith:angle";
        public const string ManualPressure = " ?pressure:pressure ?die:celsius";

        public static Work Circles(Fieldwork field, Arguments args, Sighted then)
        {
            if (!args.Has("hz") && !args.Has("zenith"))
            {
                var burst = new AngleBurst(field.Sensors);
                return burst.Then(() => then(burst.Reading));
            }

            if (!args.Has("hz") || !args.Has("zenith"))
                throw Arguments.Missing("Give both hz= and zenith= from a manual theodolite, or neither to read the encoders.");
            var typed = new RawReading
            {
                Hz = Angle.Wrap360(args.Within("hz", 0, 360, 0)),
                V = Angle.Wrap360(args.Within("zenith", 0, 360, 0)),
                Noise = field.Settings.ManualSd,
                Warnings = Warning.Manual,
            };
            return Work.Later(() => then(typed));
        }

        public static Work Pressure(Fieldwork field, Arguments args, PressureRead then)
        {
            if (!args.Has("pressure"))
            {
                if (args.Has("die"))
                    throw Arguments.Missing("Give die= only with a typed pressure=. The air's temperature is temp=.");
                var burst = new PressureBurst(field.Sensors, field.PowerOn);
                return burst.Then(() => then(burst.Reading));
            }

            var typed = new PressureReading
            {
                Hpa = args.Number("pressure"),
                DieCelsius = args.Number("die"),
                Warnings = Warning.Manual,
                UptimeSeconds = (int)(field.Board.Clock.UptimeMs / 1000),
                PowerOn = field.PowerOn,
            };
            return Work.Later(() => then(typed));
        }
    }
}
