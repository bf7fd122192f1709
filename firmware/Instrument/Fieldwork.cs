using Alidade.Hal;
using Alidade.Numerics;
using Alidade.Storage;

namespace Alidade.Instrument
{
    /// <summary>The instrument's state, and the way to all its parts. Commands and programs work on this.</summary>
    public sealed class Fieldwork
    {
        /// <summary>2020-01-01. A clock that reads less was never set.</summary>
        public const long EarliestUtc = 1577836800;

        private readonly ConfigurationStore _store;
        private bool _isStale;
        private bool _optionsInDoubt;
        private int _generation;
        private int _powerOnJob;

        public Fieldwork(IBoard board, Report report)
        {
            Board = board;
            Report = report;
            _store = new ConfigurationStore(board.Flash);
            Jobs = new JobShelf(board.Flash);
            Logbook = new Logbook(this);
            Calibrations = new JobCalibrations(this);
            Setups = new Setups(this);
            Points = new Points(this);
            Names = new PointNames(this);
            BaroLoops = new BaroLoops(this);

            Configuration? stored = _store.Load();
            if (stored == null && _store.FoundDamage)
                report.Notice("defaults", "Both copies of the settings and calibration are damaged. Enter set, then calibrate.");
            else if (stored == null)
                report.Notice("defaults", "No settings or calibration are stored: the flash is new or was wiped. Enter set, then calibrate.");
            else if (_store.FoundDamage)
                report.Notice("mended", "One copy of the settings was damaged. It was written again from the other.");
            Configuration = stored ?? new Configuration { Calibration = ForEncoders(new CalibrationRecord(), new Settings()) };
            Sensors = new Sensors(board, Settings);
            Corrector = new Corrector(Configuration.Calibration);
            Live = new LiveReading(Sensors, Corrector);
            OpenLastJob();
        }

        public IBoard Board { get; }

        public Report Report { get; set; }

        public Configuration Configuration { get; private set; }

        public Settings Settings => Configuration.Settings;

        public Sensors Sensors { get; private set; }

        /// <summary>Applies the calibration in force.</summary>
        public Corrector Corrector { get; private set; }

        public LiveReading Live { get; private set; }

        public JobShelf Jobs { get; }

        public Journal Journal => Jobs.Journal;

        public Logbook Logbook { get; }

        public JobCalibrations Calibrations { get; }

        public Setups Setups { get; }

        public Points Points { get; }

        public PointNames Names { get; }

        public BaroLoops BaroLoops { get; }

        public OptionsRecord Options { get; private set; } = new();

        /// <summary>See <see cref="PressureReading.PowerOn"/>: the job's next seq when it was opened.</summary>
        public int PowerOn { get; private set; }

        /// <summary>A reduction was begun and not finished, so stations may not agree with their points.</summary>
        public bool IsStale
        {
            get => _isStale;
            internal set
            {
                _isStale = value;
                Setups.Forget();
            }
        }

        /// <summary>The journal was opened anew, so <see cref="Refresh"/> must run before anything else.</summary>
        public bool NeedsRefresh => _generation != Journal.Generation;

        public int JobWarnings => (_isStale ? Warning.Stale : 0) | (_optionsInDoubt ? Warning.Damaged : 0);

        /// <summary>Zero while the clock is not set.</summary>
        public long UtcSeconds
        {
            get
            {
                long seconds = Board.Clock.UtcSeconds;
                return seconds < EarliestUtc ? 0 : seconds;
            }
        }

        /// <summary>Stores new settings. Other encoders start with a blank calibration of the circles; the old one is kept.</summary>
        public void Change(Settings settings)
        {
            Configuration changed = Configuration.Copy();
            changed.Settings = settings;
            if (settings.EncoderSignature() != Corrector.Calibration.Encoders)
            {
                if (Maybe.Has(Corrector.Calibration.HzSd) || Maybe.Has(Corrector.Calibration.VSd) || Maybe.Has(Corrector.Calibration.IndexSd))
                    changed.PreviousCalibration = Corrector.Calibration.Pack();
                changed.Calibration = ForEncoders(Corrector.Calibration.Copy(), settings);
            }

            Save(changed);
            Sensors = new Sensors(Board, settings);
            Adopt();
        }

        /// <summary>Puts a calibration in force and keeps the old one. Readings already stored keep theirs.</summary>
        public void Change(CalibrationRecord calibration)
        {
            Configuration changed = Configuration.Copy();
            changed.PreviousCalibration = Corrector.Calibration.Pack();
            changed.Calibration = calibration;
            Save(changed);
            Adopt();
        }

        /// <summary>Stores settings together with the calibration that belongs to them, so that a power cut leaves both or neither.</summary>
        public void Change(Settings settings, CalibrationRecord calibration)
        {
            Configuration changed = Configuration.Copy();
            changed.PreviousCalibration = Corrector.Calibration.Pack();
            changed.Settings = settings;
            changed.Calibration = calibration;
            Save(changed);
            Sensors = new Sensors(Board, settings);
            Adopt();
        }

        public void Change(OptionsRecord options)
        {
            Logbook.Store(options);
            Options = options;
            _optionsInDoubt = false;
            Setups.Forget();
        }

        /// <summary>Notes that so many bytes of a job are copied elsewhere.</summary>
        public void MarkDownloaded(int number, int bytes)
        {
            Configuration changed = Configuration.Copy();
            changed.SetDownloadedBytes(number, bytes, Jobs.Numbers());
            Save(changed);
        }

        /// <summary>Opens a job, or with <paramref name="newName"/> begins one, and remembers it for the next start.</summary>
        public Work OpenJob(int number, string? newName)
        {
            int before = Jobs.OpenNumber;
            Jobs.Open(number, newName);
            return Refresh().Then(() =>
            {
                try
                {
                    Logbook.NextSeq();
                    Configuration changed = Configuration.Copy();
                    changed.JobNumber = number;
                    if (newName != null)
                        changed.SetDownloadedBytes(number, 0, Jobs.Numbers());
                    Save(changed);
                    return null;
                }
                catch (RefusalException)
                {
                    // A flash that takes no more writes must still let every job be opened and dumped.
                    if (newName == null && Journal.LastSeq > 0 && !NeedsRefresh)
                    {
                        Report.Notice(ErrorCode.FlashFailed, "The job is open, but the flash did not note that. Open it again after a restart.");
                        return null;
                    }

                    Jobs.Open(before, null);
                    if (newName != null)
                        Jobs.Delete(number);
                    throw;
                }
            });
        }

        /// <summary>Opens the job that was open last, or else the newest, or else an empty one. Refresh must follow.</summary>
        public void OpenLastJob()
        {
            Jobs.DropUnbegun();
            int number = Configuration.JobNumber;
            if (number == 0 || Jobs.SizeOf(number) == 0)
                number = Maths.Max(1, Jobs.HighestNumber());
            if (Jobs.Describe(number).Format > JobRecord.CurrentFormat)
            {
                Report.Notice("newer-job", "The last job was written by a newer firmware and is left untouched. A new job is open.");
                number = Jobs.HighestNumber() + 1;
            }

            Jobs.Open(number, null);
        }

        /// <summary>Finishes opening the journal, and takes the job's state from it.</summary>
        public Work Refresh() => Work.Later(() =>
        {
            if (Journal.IsOpening)
            {
                Journal.OpenMore();
                return Refresh();
            }

            _generation = Journal.Generation;
            if (Journal.LastSeq < Journal.LastSeqBeforeFailure)
                Report.Notice("records-gone", "Stored records are gone from the flash. Keep your serial capture, and check the station.");
            if (_powerOnJob != Jobs.OpenNumber || PowerOn > Journal.LastSeq + 1)
                PowerOn = Journal.LastSeq + 1;
            _powerOnJob = Jobs.OpenNumber;
            Forget();
            Setups.Restore();
            Record? options = Journal.Latest(RecordKind.Options);
            Options = options as OptionsRecord ?? new OptionsRecord();
            _optionsInDoubt = options is LostRecord || Journal.SearchPassedDamage;
            Record? reduce = Journal.Latest(RecordKind.Reduce);
            _isStale = reduce != null && !(reduce is ReduceRecord last && last.IsDone);
            return null;
        });

        /// <summary>Drops whatever is remembered from the journal.</summary>
        public void Forget()
        {
            Calibrations.Forget();
            Setups.Forget();
            Names.Forget();
        }

        /// <summary>Refuses a reading taken further out of level than the settings allow.</summary>
        public void RequireLevel(Observation sight)
        {
            double tilt = Maybe.Or(Maths.Hypot(sight.TiltX, sight.TiltY), 0);
            if (tilt > Settings.TiltLimit)
            {
                throw new RefusalException(
                    ErrorCode.OutOfLevel,
                    "The tilt sensor reads " + NumberText.Fixed(tilt * 60, 1) + "' out of level. Level the instrument and take the backsight again.");
            }
        }

        private static CalibrationRecord ForEncoders(CalibrationRecord calibration, Settings settings)
        {
            calibration.Encoders = settings.EncoderSignature();
            calibration.HzTermsSeconds = null;
            calibration.SetVCurve(null, Maybe.None);
            calibration.HzSd = calibration.CollimationSd = calibration.TrunnionSd = calibration.IndexSd = Maybe.None;
            calibration.Collimation = calibration.Trunnion = calibration.Index = 0;
            calibration.WorstSd = ChipTraits.WorstError(settings);
            calibration.PointingSd = ChipTraits.PointingError(settings);
            return calibration.Copy();
        }

        private void Save(Configuration changed)
        {
            _store.Save(changed);
            Configuration = changed;
        }

        private void Adopt()
        {
            Corrector = new Corrector(Configuration.Calibration);
            Live = new LiveReading(Sensors, Corrector);
            Forget();
        }
    }
}
