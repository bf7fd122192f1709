using Alidade.Storage;

namespace Alidade.Instrument
{
    /// <summary>Puts records on flash first and on the serial line second.</summary>
    public sealed class Logbook
    {
        private const int LowFlashBytes = 8192;

        private readonly Fieldwork _field;

        internal Logbook(Fieldwork field)
        {
            _field = field;
        }

        /// <summary>The seq that the next record will get. A job with no file yet gets its first record now.</summary>
        public int NextSeq()
        {
            if (_field.Journal.LastSeq == 0)
            {
                var job = new JobRecord { JobName = _field.Jobs.OpenName, Time = _field.UtcSeconds };
                _field.Journal.Append(job);
                Print(job);
            }

            return _field.Journal.LastSeq + 1;
        }

        public void Store(Record record) => Store(record, record.Pack());

        /// <summary>Stores a record that is already packed.</summary>
        public void Store(Record record, byte[] body)
        {
            Append(record, body);
            Print(record);
        }

        /// <summary>Stores a shot that is already packed and reduced.</summary>
        public void Store(ShotRecord shot, byte[] body, ShotResult result)
        {
            Append(shot, body);
            ResultText.Shot(Begin(shot), result, _field.Settings);
            End(shot);
        }

        /// <summary>Reports a stored record: its raw fields, and what they give today.</summary>
        public void Print(Record record)
        {
            if (record is ShotRecord shot)
            {
                ShotResult result = _field.Points.Reduce(shot);
                ResultText.Shot(Begin(shot), result, _field.Settings);
            }
            else if (record is BaroRecord reading)
            {
                BaroResult result = _field.BaroLoops.ReduceStored(reading);
                ResultText.Baro(Begin(reading), result, _field.Settings);
            }
            else if (record is PhotoRecord photo)
            {
                new PhotoResult(_field, photo).Print(Begin(photo));
            }
            else
            {
                Begin(record);
            }

            End(record);
        }

        private void Append(Record record, byte[] body)
        {
            NextSeq();
            _field.Journal.Append(record, body);
            if (_field.Journal.FreeBytes < LowFlashBytes && record.Seq % 20 == 0)
                _field.Report.Notice("flash-low", "The flash is nearly full. Dump a job, then delete it.");
        }

        private Report Begin(Record record)
        {
            Report report = _field.Report.Begin(RecordKind.Word(record.Kind));
            record.Visit(new ReportFields(report, false));
            return report;
        }

        private void End(Record record) => _field.Report.Text("job", _field.Jobs.OpenName).End(record.Seq);
    }
}
