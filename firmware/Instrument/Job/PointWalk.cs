using Alidade.Numerics;
using Alidade.Storage;

namespace Alidade.Instrument
{
    /// <summary>Goes through the job's points in the order they were stored, one a step.</summary>
    public abstract class PointWalk : Work
    {
        private int _seq;

        protected PointWalk(Fieldwork field)
        {
            Field = field;
        }

        public override int Percent => _seq * 100 / Maths.Max(1, Field.Journal.LastSeq);

        protected Fieldwork Field { get; }

        public override Work? Advance()
        {
            _seq = Field.Journal.Next(Points.DefiningKinds, _seq);
            if (_seq == 0)
                return null;
            Record record = Field.Journal.Read(_seq);
            string? id = record.Name;
            if (record is LostRecord)
                Field.Report.Notice("damaged", "Record " + NumberText.Integer(_seq)
                    + " is damaged, so its point is missing here.");
            Record? definition = id == null || record.Key != RecordKey.OfPoint(id) ? null : Field.Points.Definition(id);
            if (definition is LostRecord lost && lost.Was == RecordKind.Word(RecordKind.Undo))
                Field.Report.Notice("damaged", "An undo of point " + id + " is damaged, so the point is missing here.");
            if (definition == null || definition.Seq != _seq)
                return this;
            return Soon(() =>
            {
                Visit(Field.Points.Complete(Field.Points.From(id!, definition)));
                return this;
            });
        }

        protected abstract void Visit(KnownPoint point);
    }
}
