using Alidade.Commands;
using Alidade.Instrument;
using Alidade.Numerics;
using Alidade.Storage;
using Alidade.Survey;

namespace Alidade.Programs.Stakeout
{
    /// <summary>
    /// Guides a peg to its place from any oriented station, and stores where it ended up (§13). Each kind of job says which peg
    /// is next.
    /// </summary>
    internal abstract class Staking : FieldProgram
    {
        private const string StakedCode = "staked";

        private KnownPoint? _peg;
        private ShotRecord? _measured;
        private ShotResult? _result;
        private ShotRecord? _kept;
        private StepRecord? _keptBy;
        private int _keptCount;

        public override bool NeedsConfirming => false;

        /// <summary>How many pegs there are to go between, or zero if they are not numbered.</summary>
        protected virtual int PegCount => 0;

        protected int PegIndex { get; private set; }

        public static Setup Oriented(Fieldwork field)
        {
            Setup setup = field.Setups.Require();
            return setup.Backsight != null
                ? setup
                : throw new RefusalException(ErrorCode.NotReady, "The station is not oriented. Take a backsight first.");
        }

        public override Prompt Next()
        {
            if (_peg == null)
                return Choose();
            string text =
                _measured == null ? "Turn to the peg, then measure to the staff." : "Move and measure again, or keep it.";
            string usage = ShotCommand.LengthKeys + " ?force:flag ?do:keep|skip" + (PegCount == 0 ? "" : "|stop ?peg:count");
            return new Prompt(text, Sensing.Circles, usage) { Target = _peg.Id, CanFinish = true };
        }

        public override Sensing Senses(Prompt prompt, Arguments values) =>
            values.Has("do") || values.Has("peg") ? Sensing.Nothing : prompt.Sensing;

        public override void Accept(Step step)
        {
            ShotRecord? kept = null;
            if (_peg == null)
                Chosen(step);
            else if (step.Sight != null)
                Measure(step);
            else
                kept = MoveOn(step.Values);

            // A position that a power cut kept from being stored stays due until the step after its own is stored.
            if (kept != null || (step.Record.Seq != 0 && _kept != null))
            {
                _kept = kept;
                _keptBy = step.Record;
            }
        }

        public override Work? Stored(Step step) => Work.Later(StoreKept).Then(() => Listing(step)).Then(() =>
        {
            if (step.Sight != null && _result != null)
                ReportMiss();
            else
                ReportPeg();
            return null;
        });

        /// <summary>A peg that was measured and neither kept nor skipped is kept now, so that its position is not lost.</summary>
        public override Work? Finish() => Work.Later(StoreKept).Then(() =>
        {
            if (_measured == null)
                return null;
            ShotRecord shot = _measured;
            _keptCount++;
            return Store(shot);
        }).Then(() =>
        {
            Field.Report.Begin("result").Integer("staked", _keptCount).End();
            return null;
        });

        public override void Guide(Observation live, Report report)
        {
            Setup? setup = Field.Setups.Current;
            if (_peg == null || setup?.Station == null || setup.Backsight == null)
                return;
            Sightline(setup, out double bearing, out double distance);
            report.Text("target", _peg.Id).Angle("turn", Angle.Wrap180(bearing - setup.BearingOf(live)))
                .Length("distance", distance);
            if (_measured != null && _measured.Setup == setup.Number)
                report.Length("farther", distance - _result!.Distance).Length("fill", _peg.Place.Height - _result.Place.Height);
        }

        /// <summary>The prompt while no peg is being staked.</summary>
        protected abstract Prompt Choose();

        protected abstract void Chosen(Step step);

        /// <summary>The numbered peg, from 0 up to <see cref="PegCount"/>.</summary>
        protected virtual KnownPoint? PegAt(int index) => null;

        /// <summary>Reports what a new step brought about, before its first peg.</summary>
        protected virtual Work? Listing(Step step) => null;

        protected void Stake(KnownPoint? peg)
        {
            _peg = peg;
            _measured = null;
            _result = null;
        }

        protected void GoTo(int index)
        {
            Stake(index < PegCount ? PegAt(index) : null);
            PegIndex = index;
        }

        // On the peg itself there is no bearing.
        private void Sightline(Setup setup, out double bearing, out double distance)
        {
            Coordinates from = setup.Station!.Place;
            double north = _peg!.Place.North - from.North, east = _peg.Place.East - from.East;
            distance = Maths.Hypot(north, east) / ShotReducer.GridScale(Field.Options, from.Height);
            bearing = Maybe.Or(distance, 0) < 0.001 ? Maybe.None : Angle.Wrap360(Angle.Atan2(east, north));
        }

        private Setup SetupBefore(int seq) =>
            Field.Setups.Get(Field.Journal.Find(1 << RecordKind.Station, RecordKey.Any, null, seq) is Record station
                ? station.Seq : 0);

        private void Measure(Step step)
        {
            // The instrument may have moved since a step that is played again.
            int seq = step.Record.Seq;
            Setup setup = seq == 0 ? Oriented(Field) : SetupBefore(seq);
            if (setup.Station == null)
                throw new RefusalException(ErrorCode.Damaged, "The station's record is damaged. Set up again.");
            Sightline(setup, out double bearing, out _);
            if (!Maybe.Has(bearing))
                throw new RefusalException(
                    ErrorCode.NoSolution, "The peg and the station are coincident. Skip it, or stake it from elsewhere.");

            ShotRecord shot = ShotCommand.FromValues(step.Values, step.Record.MiddleReset);
            shot.Id = _peg!.Id.Length + 5 > PointNames.MaxLength ? "peg.s" : _peg.Id + ".s";
            shot.Code = StakedCode;
            shot.Setup = setup.Number;
            shot.Reading = step.Record.Reading!;
            shot.Calibration = step.Record.Calibration;
            shot.Time = step.Record.Time;
            ShotResult result = ShotReducer.Reduce(shot, setup, step.Corrector, Field.Options, null);
            if (seq == 0)
                ShotCommand.CheckMiddleHair(result.MiddleHairOff, step.Values);
            _measured = shot.HasDistance ? shot : null;
            _result = result;
        }

        private ShotRecord? MoveOn(Arguments values)
        {
            if (values.Count > 1)
                throw new RefusalException(ErrorCode.BadValue, "Give do= or peg= alone. Measure in a step of its own.");
            string? action = values.Text("do");
            ShotRecord? kept = action != "keep" ? null
                : _measured
                ?? throw new RefusalException(ErrorCode.NotReady, "Measure to the peg with a distance first, or skip it.");
            GoTo(action == "stop" ? PegCount : values.Integer("peg", 1, PegCount, PegIndex + 2) - 1);
            _keptCount += kept == null ? 0 : 1;
            return kept;
        }

        private Work? StoreKept()
        {
            ShotRecord? shot = _kept;
            _kept = null;
            return shot == null || Field.Journal.Read(_keptBy!.Seq + 1) is ShotRecord { Code: StakedCode } ? null : Store(shot);
        }

        // No point is ever overwritten: a peg staked again is P.s1, then P.s2.
        private Work Store(ShotRecord shot) => Work.Later(() =>
        {
            if (Field.Journal.Find(Points.DefiningKinds, RecordKey.OfPoint(shot.Id), shot.Id, Journal.Newest) == null)
                return Work.Each(1, _ => Field.Logbook.Store(shot));
            shot.Id = PointNames.After(shot.Id);
            return Store(shot);
        });

        private void ReportPeg()
        {
            if (_peg == null)
                return;
            Setup? setup = Field.Setups.Current;
            double bearing = Maybe.None, distance = Maybe.None;
            if (setup?.Station != null)
                Sightline(setup, out bearing, out distance);
            Field.Report.Begin("target").Text("id", _peg.Id).Place(_peg.Place).Bearing("bearing", bearing)
                .Length("distance", distance)
                .Warnings(_peg.Warnings).End();
        }

        private void ReportMiss()
        {
            ShotResult result = _result!;
            Coordinates wanted = _peg!.Place;
            Sightline(Field.Setups.Require(), out double bearing, out double distance);
            double turn = Angle.Wrap180(bearing - result.Bearing);
            double metresPerDegree = distance * Angle.RadiansPerDegree;
            double fill = wanted.Height - result.Place.Height;
            Field.Report.Begin("stake").Text("id", _peg.Id).Angle("turn", turn).Length("right", turn * metresPerDegree)
                .Length("farther", distance - result.Distance).Length("fill", fill).Length("distance", distance)
                .Length("miss", Maths.Hypot(wanted.North - result.Place.North, wanted.East - result.Place.East))
                .Length("sd_right", result.SdBearing * metresPerDegree).Length("sd_farther", result.SdDistance)
                .Length("sd_fill", Maybe.Has(fill) ? result.Place.SdHeight : Maybe.None)
                .Warnings(result.Warnings | _peg.Warnings).End();
        }
    }
}
