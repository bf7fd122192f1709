using Alidade.Instrument;
using Alidade.Storage;

namespace Alidade.Commands
{
    /// <summary>The instrument's state at a glance, and its clock.</summary>
    public static class StatusCommands
    {
        public const string FirmwareVersion = "0.1.0";

        public static Command[] Status() => new Command[] { new("status", "", "Show the job, station, clock and battery", ShowStatus) };

        public static Command[] Clock() => new Command[]
        {
            new("clock", "", "Show the time", ShowClock),
            new("clock set", "time:time", "Set the clock, in UTC; power-off loses it", SetClock),
        };

        public static void Print(Fieldwork field, string type)
        {
            Setup? setup = field.Setups.Current;
            long time = field.UtcSeconds;
            field.Report.Begin(type).Text("firmware", FirmwareVersion).Text("job", field.Jobs.OpenName).Integer("records", field.Journal.LastSeq)
                .Integer("free_bytes", field.Journal.FreeBytes).Text("station", setup?.Station?.Id).Time("time", time)
                .Number("battery", field.Sensors.BatteryVolts(), 2)
                .Warnings(field.Corrector.Warnings | field.JobWarnings | (setup == null ? 0 : setup.Warnings) | (
                    time == 0 ? Warning.ClockLost : 0)).End();
        }

        private static Work? ShowStatus(Call call)
        {
            Print(call.Field, "status");
            return call.Runner.Programs.Ask();
        }

        private static Work? ShowClock(Call call)
        {
            long time = call.Field.UtcSeconds;
            call.Report.Begin("clock").Time("time", time).Integer("uptime", call.Field.Board.Clock.UptimeMs / 1000)
                .Warnings(time == 0 ? Warning.ClockLost : 0).End();
            return null;
        }

        private static Work? SetClock(Call call)
        {
            call.Field.Board.Clock.UtcSeconds = (long)call.Args.Number("time");
            return ShowClock(call);
        }
    }
}
