using Alidade.Instrument;
using Alidade.Networks;
using Alidade.Numerics;
using Alidade.Storage;

namespace Alidade.Programs.Fixes
{
    /// <summary>
    /// Takes the job's set-ups and shots into a figure. A first pass names the points that tie the job together, and a second
    /// takes the sights to them. Side shots stay out: they check nothing, and they follow their stations.
    /// </summary>
    internal sealed class JobImport : Work
    {
        private const int ShotKinds = (1 << RecordKind.Shot) | (1 << RecordKind.ShotToKnown);

        private readonly Fieldwork _field;
        private readonly Figure _figure;
        private bool _isTaking;
        private int _seq;
        private int _setUpOfLastSet;

        public JobImport(Fieldwork field, Figure figure)
        {
            _field = field;
            _figure = figure;
        }

        public override int Percent => (_isTaking ? 50 : 0) + _seq * 50 / Maths.Max(1, _field.Journal.LastSeq);

        private NetworkPoints Points => _figure.Network.Points;

        public override Work? Advance()
        {
            _seq = _field.Journal.Next(ShotKinds | (1 << RecordKind.Station), _seq);
            if (_seq == 0)
            {
                _isTaking = !_isTaking;
                return _isTaking ? this : null;
            }

            Record record = _field.Journal.Read(_seq);
            if (record is StationRecord)
                return Soon(TakeSetUp);
            if (record is not ShotRecord shot)
            {
                _figure.Warnings |= Warning.Damaged;
                return this;
            }

            bool isTie = Points.IndexOf(shot.Id) >= 0;
            if ((_isTaking ? !isTie : isTie || shot.Role == ShotRole.New) || !_field.Journal.Stands(shot))
                return this;
            return Soon(() => _isTaking ? TakeShot(shot) : Name(shot));
        }

        private JobImport TakeSetUp()
        {
            Setup setup = _field.Setups.Get(_seq);
            BacksightRecord? backsight = setup.Backsight;
            string? target = backsight?.Reading == null || Maybe.Has(backsight.TypedBearing) ? null : backsight.Id;
            if (setup.Station == null || target == null || target == setup.Station.Id)
            {
                if (setup.Station != null && !_isTaking)
                    Points.Mention(setup.Station.Id);
                return this;
            }

            Points.Mention(setup.Station.Id);
            Points.Mention(target);
            Corrector? corrector = _isTaking ? Calibration(backsight!.Calibration) : null;
            if (corrector != null)
                Add(setup, new Entry(setup.Station.Id, null, target).WithDirection(corrector.Correct(backsight!.Reading!)));
            return this;
        }

        // Angles alone to an unknown point count once a second station has seen it.
        private Work Name(ShotRecord shot)
        {
            if (_field.Points.Definition(shot.Id) != null)
            {
                Points.Mention(shot.Id);
                return this;
            }

            return _field.Journal.Find(ShotKinds, shot.Key, shot.Id, _seq) is not ShotRecord earlier
                || shot.Role != ShotRole.Angles ? this : Soon(() =>
            {
                if (_field.Setups.Get(earlier.Setup).Station?.Id != _field.Setups.Get(shot.Setup).Station?.Id)
                    Points.Mention(shot.Id);
                return this;
            });
        }

        // A later shot that gives the same name its place was a correction of this one.
        private Work TakeShot(ShotRecord shot) =>
            shot.Role == ShotRole.New
                && _field.Journal.Find(1 << RecordKind.Shot, shot.Key, shot.Id, Journal.Newest) is Record newest
                && newest.Seq != _seq ? this : Soon(() => Reduce(shot));

        private JobImport Reduce(ShotRecord shot)
        {
            Setup setup = _field.Setups.Get(shot.Setup);
            Corrector? corrector = Calibration(shot.Calibration);
            _figure.Warnings |= setup.Station == null ? Warning.StationLost : 0;
            if (setup.Station == null || corrector == null || setup.Station.Id == shot.Id)
                return this;
            Observation sight = corrector.Correct(shot.Reading);
            sight.Warnings |= setup.WasKnockedBefore(sight) ? Warning.Knocked : 0;
            SightLength? length = ShotReducer.Measure(shot, sight, corrector.Calibration, _field.Options.Refraction);

            // A check with no target height may have been aimed anywhere up the pole.
            double target = Maybe.Or(shot.Middle, Maybe.Or(shot.TargetHeight, shot.Role == ShotRole.Check ? Maybe.None : 0));
            Entry entry = new Entry(setup.Station.Id, null, shot.Id).WithDirection(sight)
                .WithLength(sight, length, setup.Station.InstrumentHeight, target);

            // A set-up that was oriented without a point to sight brings its orientation as the bearing of its first sight.
            BacksightRecord? backsight = setup.Backsight;
            if (_setUpOfLastSet != setup.Number && backsight != null)
                entry.With(ObservationKind.Azimuth, setup.BearingOf(sight),
                    Maths.Hypot(sight.SdDirection, Maybe.Or(backsight.SdOrientation, 0)));
            Add(setup, entry);
            return this;
        }

        private Corrector? Calibration(int seq)
        {
            Corrector? corrector = _field.Calibrations.Named(seq);
            _figure.Warnings |= corrector == null ? Warning.CalibrationLost : 0;
            return corrector;
        }

        private void Add(Setup setup, Entry entry)
        {
            if (_setUpOfLastSet != setup.Number)
                _figure.SetOrigins[_figure.Network.BeginSet()] = _setUpOfLastSet = setup.Number;
            _figure.Add(entry, Figure.FirstJobNumber + _seq * Entry.MostParts);
        }
    }
}
