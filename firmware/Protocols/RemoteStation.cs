using Alidade.Instrument;
using Alidade.Numerics;
using Alidade.Storage;

namespace Alidade.Protocols
{
    /// <summary>
    /// The station as a client sees it: four numbers with no name, which it sets in any order and before or after the
    /// orientation. Until something else is stored, each change corrects the same point and set-up.
    /// </summary>
    internal sealed class RemoteStation
    {
        private readonly Fieldwork _field;
        private int _untouchedSeq = -1;
        private int _generation;

        public RemoteStation(Fieldwork field)
        {
            _field = field;
        }

        /// <summary>With no station, a client is shown the origin, as by an instrument out of the box.</summary>
        public StationRecord Current =>
            _field.Setups.Current?.Station ?? new StationRecord { Place = new Coordinates { North = 0, East = 0, Height = 0 } };

        private bool IsUntouched => _untouchedSeq == _field.Journal.LastSeq && _generation == _field.Journal.Generation;

        public Work? Ensure() => _field.Setups.Current?.Station != null ? null : Set(0, 0, 0, 0);

        /// <summary>Does work that needs a station and does not depend on where it is.</summary>
        public Work Around(Work work) => Work.Later(Ensure).Then(() =>
        {
            // A second backsight begins a second set-up on the point, and a correction would reach only one of the two.
            bool staysUntouched = IsUntouched && _field.Setups.Require().Backsight == null;
            return work.Then(() => staysUntouched ? MarkUntouched() : null);
        });

        /// <summary>In metres. An absent value stays as it is.</summary>
        public Work? Set(double east, double north, double height, double instrumentHeight)
        {
            StationRecord old = Current;
            var place = new Coordinates
            {
                East = Checked(east, old.Place.East, 1e8),
                North = Checked(north, old.Place.North, 1e8),
                Height = Checked(height, old.Place.Height, 1e8),
            };
            double hi = Checked(instrumentHeight, old.InstrumentHeight, 20);
            bool stays = old.Setup != 0 && Agree(place.East, old.Place.East) && Agree(place.North, old.Place.North)
                && Agree(place.Height, old.Place.Height);
            if (stays && Agree(hi, old.InstrumentHeight))
                return null;
            if (IsUntouched)
                return Work.Later(() => Correct(old, place, hi, stays));
            return stays ? Open(old.Id, old.Place, hi, old.Warnings) : Work.Later(() => Name("STN1", place, hi));
        }

        private static double Checked(double value, double old, double most) =>
            !Maybe.Has(value) ? old : Maths.Abs(value) <= most ? value : throw Remote.BadValue("station");

        // A client that sends back what it was shown has it to the millimetre.
        private static bool Agree(double a, double b) =>
            Maybe.Has(a + b) ? Maths.Abs(a - b) < 0.00051 : Maybe.Has(a) == Maybe.Has(b);

        private Work Name(string id, Coordinates place, double hi)
        {
            if (_field.Journal.Find(Points.DefiningKinds, RecordKey.OfPoint(id), id, Journal.Newest) != null)
                return Work.Later(() => Name(PointNames.After(id), place, hi));
            return Work.Later(() =>
            {
                _field.Points.Store(id, place, null, null, 0);
                return Open(id, place, hi, 0).Then(MarkUntouched);
            });
        }

        // A client expects Hz to read as before. Nothing says that the tripod has stayed, so that orientation is unchecked.
        private Work Open(string id, Coordinates place, double hi, int warnings) => Work.Later(() =>
        {
            BacksightRecord? before = _field.Setups.Current?.Backsight;
            _field.Setups.Open(id, place, hi, warnings);
            return before == null ? null : Work.Later(() =>
            {
                _field.Setups.Store(new BacksightRecord
                {
                    Setup = _field.Setups.CurrentNumber,
                    Orientation = before.Orientation,
                    SdOrientation = before.SdOrientation,
                    Warnings = before.Warnings | Warning.Unchecked,
                    Time = _field.UtcSeconds,
                });
                return null;
            });
        });

        private Work? Correct(StationRecord old, Coordinates place, double hi, bool stays)
        {
            if (!stays)
                _field.Points.Store(old.Id, place, null, null, 0);
            _field.Setups.Store(new StationRecord
            {
                IsFix = true,
                Setup = old.Setup,
                Id = old.Id,
                Place = stays ? old.Place : place,
                InstrumentHeight = hi,
                Time = old.Time,
            });
            return MarkUntouched();
        }

        private Work? MarkUntouched()
        {
            _untouchedSeq = _field.Journal.LastSeq;
            _generation = _field.Journal.Generation;
            return null;
        }
    }
}
