using Alidade.Commands;
using Alidade.Instrument;
using Alidade.Numerics;
using Alidade.Storage;

namespace Alidade.Programs.Barometer
{
    /// <summary>Carries one unit's readings to another, as the very lines that it logs. The line reader checks their crc.</summary>
    internal static class Exchange
    {
        public const string LineUsage =
            "role:point|start|close|base|log|mark|stop loop:count pressure:number seq:count ?id:name ?time:time ?die:number ?uptime:count "
            + "?power_on:count ?flags:text ?warn:text ?calibration:text ?pressure_raw:text ?interval:text ?job:text ?temp:text "
            + "?humidity:text ?known_height:text ?fit:text ?drift:text ?rise:text ?height:text ?sd_height:text ?show:text";

        public static Work Send(Call call)
        {
            Fieldwork field = call.Field;
            int loop = call.Args.Integer("loop", 0);
            if (loop == 0)
                loop = Maths.Max(field.BaroLoops.LastLoop(RecordKind.Baro), field.BaroLoops.LastLoop(RecordKind.BaroBase));
            if (field.Journal.Read(loop) is not BaroRecord first || first.Loop != loop)
                throw new RefusalException(ErrorCode.NotFound, "There is no such log or loop to send. Begin one with baro base or baro start.");
            return SendAfter(field, first, loop - 1);
        }

        public static Work TakeIn(Call call)
        {
            Arguments args = call.Args;
            var record = new BaroOtherRecord
            {
                Id = args.Text("id"),
                Role = (BaroRole)args.Integer("role", 0),
                SourceLoop = args.Integer("loop", 0),
                SourceSeq = args.Integer("seq", 0),
                Time = (long)args.Number("time", 0),
            };
            record.Reading.Hpa = args.Within("pressure", 300, 1100, 0);
            record.Reading.DieCelsius = args.Within("die", -90, 100, Maybe.None);
            record.Reading.UptimeSeconds = args.Integer("uptime", 0);
            record.Reading.PowerOn = args.Integer("power_on", 0);
            string words = (args.Text("flags") ?? "") + "," + (args.Text("warn") ?? "");
            record.Reading.Warnings = Bit(words, "manual", Warning.Manual) | Bit(words, "uncalibrated", Warning.Uncalibrated)
                | Bit(words, "outside-range", Warning.OutsideRange) | Bit(words, "barometer-glitch", Warning.BarometerGlitch);
            return Work.Later(() => Store(call.Field, record));
        }

        private static int Bit(string words, string word, int bit) => words.IndexOf(word) >= 0 ? bit : 0;

        private static Work? Store(Fieldwork field, BaroOtherRecord record)
        {
            // A record sent again from its first line replaces what came before, which mends a line that was lost on the way.
            if (field.Journal.Latest(RecordKind.BaroOther) is BaroOtherRecord last && last.SourceLoop == record.SourceLoop
                && record.SourceSeq != record.SourceLoop)
            {
                record.Batch = last.Batch;
                if (record.HasSameFieldsAs(last))
                    return null;
                if (record.SourceSeq <= last.SourceSeq)
                    throw new RefusalException(ErrorCode.BadLine, "That line is out of order. Send the record again from its first line.");
            }
            else
            {
                record.Batch = field.Logbook.NextSeq();
            }

            return Work.Later(() =>
            {
                field.Logbook.Store(record);
                return null;
            });
        }

        private static Work SendAfter(Fieldwork field, BaroRecord first, int afterSeq) => Work.Later(() =>
        {
            int seq = field.Journal.Next(1 << first.Kind, afterSeq);
            if (seq == 0)
                return null;
            if (field.Journal.Read(seq) is not BaroRecord reading || reading.Loop != first.Loop || !field.Journal.Stands(reading))
                return SendAfter(field, first, seq);
            return Work.Later(() =>
            {
                field.Logbook.Print(reading);
                return SendAfter(field, first, seq);
            });
        });
    }
}
