using Alidade.Instrument;
using Alidade.Numerics;
using Alidade.Storage;

namespace Alidade.Commands
{
    /// <summary>Commands on the journal itself.</summary>
    public static class JournalCommands
    {
        // What stands before one of these may have been built upon.
        private const int Barriers = (1 << RecordKind.Station) | (1 << RecordKind.StationFix) | (1 << RecordKind.Backsight)
            | (1 << RecordKind.Program) | (1 << RecordKind.Reduce);

        public static Command[] Dump() =>
            new Command[] { new("dump", "?from:count ?to:count", "Send the job's records, with today's results", DumpJob) };

        public static Command[] Note() => new Command[] { new("note", "text:text", "Store a remark", StoreNote) };

        public static Command[] Undo() => new Command[] { new("undo", "", "Take back the last shot, point, reading, step or note", UndoLast) };

        private static Work DumpJob(Call call)
        {
            Fieldwork field = call.Field;
            int last = field.Journal.LastSeq;
            int from = Maths.Max(1, call.Args.Integer("from", 1));
            int count = Maths.Max(0, Maths.Min(last, call.Args.Integer("to", last)) - from + 1);
            int lost = 0;
            return Work.Each(count, i =>
            {
                Record record = field.Journal.Read(from + i);
                lost += record is LostRecord ? 1 : 0;
                field.Logbook.Print(record);
            }).Then(() =>
            {
                call.Report.Begin("dumped").Text("job", field.Jobs.OpenName).Integer("records", count).Integer("lost", lost)
                    .Integer("last", last).End();
                return null;
            });
        }

        private static Work? StoreNote(Call call)
        {
            call.Field.Logbook.Store(new NoteRecord { Text = call.Args.Name("text"), Time = call.Field.UtcSeconds });
            return null;
        }

        private static Work? UndoLast(Call call)
        {
            Fieldwork field = call.Field;
            Record? last = field.Journal.Find(RecordKind.Undoable, RecordKey.Any, null, Journal.Newest);
            if (last == null)
                throw new RefusalException(ErrorCode.NotFound, "There is nothing to undo.");
            if (last is LostRecord || last.InDoubt)
                throw new RefusalException(ErrorCode.Damaged, "The last record is damaged and cannot be undone. Measure it again instead.");

            if (last is PointRecord point && point.Source == Points.Provisional && call.Runner.Programs.Current != null
                && field.Journal.Next(1 << RecordKind.Program, last.Seq) == 0)
            {
                field.Logbook.Store(new UndoRecord { Id = last.Name, Target = last.Seq, TargetKey = last.Key });
                return Work.Later(() => UndoLast(call));
            }

            // A program takes back its own step even past a station that the step set up; its next step sets up anew.
            bool isOwnStep = last is StepRecord step && call.Runner.Programs.Owns(step);
            if (!isOwnStep && field.Journal.Next(Barriers, last.Seq) != 0)
                throw new RefusalException(
                    ErrorCode.NotReady,
                    "Undo stops at a station, a correction or a program. Use station fix, point add or point delete instead.");
            field.Logbook.Store(new UndoRecord { Id = last.Name, Target = last.Seq, TargetKey = last.Key });
            field.Names.Forget();
            return isOwnStep ? Work.Later(call.Runner.Programs.Restore) : null;
        }
    }
}
