using Alidade.Instrument;
using Alidade.Numerics;

namespace Alidade.Commands
{
    /// <summary>Looking at the circles without storing anything.</summary>
    public static class ReadingCommands
    {
        public static Command[] Read() => new Command[] { new("read", "", "Show one averaged reading", ReadOnce) };

        public static Command[] Stream() => new Command[]
        {
            new("stream on", "?interval:number", "Send live readings, every so many seconds", StreamOn),
            new("stream off", "", "Stop the live readings", StreamOff),
        };

        /// <summary>Sends one live record: the reading, or the sensor that prevents one.</summary>
        public static void SendLive(CommandRunner runner)
        {
            Fieldwork field = runner.Field;
            LiveReading live = field.Live;
            if (!live.UpdateChecked())
            {
                field.Report.Begin("live").Text("sensor", live.FailedSensor).Text("fault", live.Fault).End();
                return;
            }

            Report report = Describe(field, "live", live.Sight);
            runner.Programs.Current?.Guide(live.Sight, report);
            report.End();
        }

        private static Report Describe(Fieldwork field, string type, Observation sight)
        {
            Setup? setup = field.Setups.Current;
            double bearing = setup == null ? Maybe.None : setup.BearingOf(sight);
            int warnings = sight.Warnings | (setup != null && setup.WasKnockedBefore(sight) ? Storage.Warning.Knocked : 0);
            Report report = field.Report.Begin(type);
            ResultText.Angles(report, sight, bearing);
            return report.Angle("tilt_x", sight.TiltX).Angle("tilt_y", sight.TiltY).Angle("sd_hz", sight.SdDirection)
                .Angle("sd_zenith", sight.SdZenith)
                .Text("show", ResultText.Show(field.Settings, sight, bearing, Maybe.None, Maybe.None)).Warnings(warnings);
        }

        private static Work ReadOnce(Call call) => Measuring.Circles(call.Field, call.Args, reading =>
        {
            Describe(call.Field, "reading", call.Field.Corrector.Correct(reading)).Bearing("hz_raw", reading.Hz).Bearing("v_raw", reading.V).End();
            return null;
        });

        private static Work? StreamOn(Call call)
        {
            call.Runner.StreamIntervalMs = (int)Maths.Round(call.Args.Within("interval", 0.1, 3600, 0.5) * 1000);
            return null;
        }

        private static Work? StreamOff(Call call)
        {
            call.Runner.StreamIntervalMs = 0;
            return null;
        }
    }
}
