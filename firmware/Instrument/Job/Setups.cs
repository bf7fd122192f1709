using Alidade.Numerics;
using Alidade.Storage;

namespace Alidade.Instrument
{
    /// <summary>The job's set-ups, each as its newest station and backsight records leave it.</summary>
    public sealed class Setups
    {
        public const int StationKinds = (1 << RecordKind.Station) | (1 << RecordKind.StationFix);

        private readonly Fieldwork _field;
        private Setup? _current;
        private Setup? _other;

        internal Setups(Fieldwork field)
        {
            _field = field;
        }

        /// <summary>The number of the set-up that the instrument stands on, or zero.</summary>
        public int CurrentNumber { get; private set; }

        public Setup? Current => CurrentNumber == 0 ? null : Get(CurrentNumber);

        /// <summary>The current set-up, which is sure to have its station.</summary>
        public Setup Require()
        {
            Setup? setup = Current;
            if (setup == null || setup.Station == null)
            {
                throw new RefusalException(
                    ErrorCode.NotReady,
                    (setup == null ? "There is no station." : "The station's record is damaged.")
                        + " Enter: station id=NAME hi=HEIGHT");
            }

            return setup;
        }

        public Setup Get(int number)
        {
            if (number == CurrentNumber)
                return _current ??= Load(number);
            return _other != null && _other.Number == number ? _other : _other = Load(number);
        }

        /// <summary>Begins a new set-up over a point.</summary>
        public void Open(string id, Coordinates place, double instrumentHeight, int warnings)
        {
            _field.Calibrations.CurrentSeq();
            Store(new StationRecord
            {
                Setup = _field.Logbook.NextSeq(),
                Id = id,
                Place = place,
                InstrumentHeight = instrumentHeight,
                Warnings = warnings,
                Time = _field.UtcSeconds,
            });
        }

        /// <summary>Stores a station or a backsight record.</summary>
        public void Store(Record record)
        {
            _field.Logbook.Store(record);
            if (record.Kind == RecordKind.Station)
                CurrentNumber = record.Seq;
            Forget();
        }

        /// <summary>
        /// Warns that a job just opened has an orientation, which holds only if the tripod has not moved since.
        /// </summary>
        public void NoticeKept()
        {
            if (Current?.Backsight != null)
                _field.Report.Notice("station-kept",
                    "The station and its orientation are kept. If the instrument was moved, set up again.");
        }

        public void Forget() => _current = _other = null;

        /// <summary>
        /// Finds the current set-up. It takes none if damage may hide a later one, since shots would go to the wrong place.
        /// </summary>
        internal void Restore()
        {
            Forget();
            Record? latest = _field.Journal.Latest(RecordKind.Station);
            CurrentNumber = latest == null || latest.InDoubt ? 0 : latest.Seq;
        }

        private Setup Load(int number)
        {
            int key = RecordKey.OfOwner(number);
            Record? station = _field.Journal.Find(StationKinds, key, null, Journal.Newest);
            Record? found = _field.Journal.Find(1 << RecordKind.Backsight, key, null, Journal.Newest);
            var backsight = found as BacksightRecord;
            Observation? sight = backsight?.Reading == null ? null
                : _field.Calibrations.Named(backsight.Calibration)?.Correct(backsight.Reading);
            bool doubt = found is LostRecord || (found != null && found.InDoubt) || (station != null && station.InDoubt);
            return new Setup(number, station as StationRecord, backsight, sight,
                _field.JobWarnings | (doubt ? Warning.Damaged : 0));
        }
    }
}
