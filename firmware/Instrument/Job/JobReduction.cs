using Alidade.Numerics;
using Alidade.Storage;

namespace Alidade.Instrument
{
    /// <summary>
    /// Brings every set-up into line after a point, a station or the calibration has changed. It goes through them in
    /// order, since each may stand on a point shot from an earlier one, and stores a fix for those that moved.
    /// </summary>
    public sealed class JobReduction : Work
    {
        private readonly Fieldwork _field;
        private int _seq;
        private int _lastNumber;

        private JobReduction(Fieldwork field)
        {
            _field = field;
        }

        public override int Percent => _seq * 100 / Maths.Max(1, _field.Journal.LastSeq);

        /// <summary>Does <paramref name="change"/> and then the reduction. After a power cut, start-up finishes the reduction.</summary>
        public static Work After(Fieldwork field, WorkStep change)
        {
            if (field.Journal.Find(Setups.StationKinds, RecordKey.Any, null, Journal.Newest) == null)
                return Later(change);
            field.Logbook.Store(new ReduceRecord());
            field.IsStale = true;
            return Later(change).Then(() => Resume(field));
        }

        public static Work Resume(Fieldwork field) => Later(() =>
        {
            Work reduction = new JobReduction(field);
            return JobMove.Unfinished(field)?.Then(() => reduction) ?? reduction;
        });

        public override Work? Advance()
        {
            _seq = _field.Journal.Next(Setups.StationKinds, _seq);
            if (_seq == 0)
            {
                _field.Logbook.Store(new ReduceRecord { IsDone = true });
                _field.IsStale = false;
                return null;
            }

            // A damaged first record still marks its set-up's place in the order; one that is gone is known only by its fix.
            Record record = _field.Journal.Read(_seq);
            int number = record is StationRecord station ? station.Setup : _seq;
            if (number != _seq && (number == _lastNumber || _field.Journal.Next(1 << RecordKind.Station, number - 1) == number))
                return this;
            _lastNumber = number;
            return Later(() => _field.Setups.Get(number).Station == null ? this : Later(() => Place(number)));
        }

        private Work Place(int number)
        {
            Setup setup = _field.Setups.Get(number);
            StationRecord old = setup.Station!;
            KnownPoint? point = _field.Points.Find(old.Id);

            // A point that is gone, or that now comes from this very set-up or a later one, cannot move the station.
            if (point == null || !point.Place.HasPosition || point.Setup >= number)
                point = new KnownPoint { Id = old.Id, Place = old.Place, Warnings = old.Warnings };
            return Later(() =>
            {
                var fix = new StationRecord
                {
                    IsFix = true,
                    Setup = number,
                    Id = old.Id,
                    InstrumentHeight = old.InstrumentHeight,
                    Place = point.Place,
                    Warnings = point.Warnings,
                    Time = old.Time,
                };
                if (!fix.HasSameFieldsAs(old))
                    _field.Setups.Store(fix);
                return setup.Backsight?.Reading == null ? this : Later(() => Orient(point, setup.Backsight));
            });
        }

        private Work Orient(KnownPoint station, BacksightRecord old)
        {
            KnownPoint? target = Maybe.Has(old.TypedBearing) || old.Id == null ? null : _field.Points.Find(old.Id);
            bool canSolve = Maybe.Has(old.TypedBearing) || (target != null && target.Setup != old.Setup
                && Maybe.Or(Maths.Hypot(target.Place.North - station.Place.North, target.Place.East - station.Place.East), 0) > 0.001);
            return Later(() =>
            {
                var backsight = new BacksightRecord();
                backsight.Unpack(old.Pack());
                Corrector? corrector = _field.Calibrations.Named(old.Calibration);
                if (canSolve && corrector != null)
                    Orienting.Solve(backsight, corrector.Correct(old.Reading!), station, target);
                else
                    backsight.Warnings |= Warning.Unchecked;
                if (!backsight.HasSameFieldsAs(old))
                    _field.Setups.Store(backsight);
                return this;
            });
        }
    }
}
