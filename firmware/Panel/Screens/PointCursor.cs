using Alidade.Instrument;
using Alidade.Storage;

namespace Alidade.Panel
{
    /// <summary>Steps through the job's points, newest first or back again, one journal record a step.</summary>
    internal sealed class PointCursor
    {
        private readonly Fieldwork _field;
        private Record? _definition;
        private int _seq = Journal.Newest;

        public PointCursor(Fieldwork field)
        {
            _field = field;
        }

        /// <summary>The point that the last step arrived at, if it did.</summary>
        public KnownPoint? Point { get; private set; }

        public void MoveTo(int seq) => _seq = seq;

        /// <summary>False at the end of the job.</summary>
        public bool Step(bool isOlder)
        {
            Point = null;
            if (_definition != null)
            {
                Point = _field.Points.Complete(_field.Points.From(_definition.Name!, _definition));
                _definition = null;
                return true;
            }

            Journal journal = _field.Journal;
            int next = isOlder ? 0 : journal.Next(Points.DefiningKinds, _seq);
            Record? record = isOlder ? journal.Find(Points.DefiningKinds, RecordKey.Any, null, _seq) : next == 0 ? null : journal.Read(next);
            if (record == null)
                return false;
            _seq = record.Seq;
            Record? standing = record.Name == null ? null : _field.Points.Definition(record.Name);
            if (standing != null && standing.Seq == _seq)
                _definition = record;
            return true;
        }
    }
}
