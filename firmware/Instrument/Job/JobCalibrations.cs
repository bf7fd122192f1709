using Alidade.Storage;

namespace Alidade.Instrument
{
    /// <summary>The copies of the calibration that a job keeps, so that it can be reduced with nothing else at hand.</summary>
    public sealed class JobCalibrations
    {
        private readonly Fieldwork _field;
        private int _currentSeq;
        private bool _hasLooked;
        private int _cachedSeq;
        private Corrector? _cached;

        internal JobCalibrations(Fieldwork field)
        {
            _field = field;
        }

        /// <summary>The seq of the job's copy of the calibration in force. It is stored now if the job has none.</summary>
        public int CurrentSeq()
        {
            if (!HasCurrent())
            {
                _field.Logbook.Store(_field.Configuration.Calibration, PackedInForce());
                _currentSeq = _field.Configuration.Calibration.Seq;
            }

            return _currentSeq;
        }

        /// <summary>Whether the job has that copy. Asking a turn before <see cref="CurrentSeq"/> spreads the work.</summary>
        public bool HasCurrent()
        {
            if (!_hasLooked && _field.Journal.Latest(RecordKind.Calibration) is CalibrationRecord stored
                && stored.Time == _field.Configuration.Calibration.Time && stored.PacksTo(PackedInForce()))
            {
                _currentSeq = stored.Seq;
            }

            _hasLooked = true;
            return _currentSeq != 0;
        }

        /// <summary>What reduces readings that name this seq, which a later reduction may have replaced. Null if it is lost.</summary>
        public Corrector? Named(int seq)
        {
            if (seq == _currentSeq)
                return _field.Corrector;
            if (seq != _cachedSeq)
            {
                Record? replaced = _field.Journal.Find(1 << RecordKind.Recalibrate, RecordKey.OfOwner(seq), null, Journal.Newest);
                int actual = replaced == null ? seq : replaced is RecalibrateRecord change ? change.To : 0;
                _cached = _field.Journal.Read(actual) is CalibrationRecord calibration ? new Corrector(calibration) : null;
                _cachedSeq = seq;
            }

            return _cached;
        }

        public void Forget()
        {
            _currentSeq = _cachedSeq = 0;
            _hasLooked = false;
            _cached = null;
        }

        private byte[] PackedInForce() => _field.Configuration.SavedCalibration ?? _field.Configuration.Calibration.Pack();
    }
}
