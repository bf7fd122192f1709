using Alidade.Commands;
using Alidade.Instrument;
using Alidade.Numerics;
using Alidade.Storage;

namespace Alidade.Programs.Traverses
{
    /// <summary>
    /// A traverse that is walked. It keeps the job's set-up and provisional points in step, so that <c>shot</c> works.
    /// </summary>
    internal abstract class FieldTraverse : TraverseProgram
    {
        private Step? _opening;
        private Step? _reaching;
        private string? _sighted;
        private string _station = "";
        private double _bearing;
        private double _instrumentHeight;
        private int _stationIndex;

        public override Work Stored(Step step) => Resumed();

        // Each part looks at the journal first, so it makes no difference how far a power cut let the last call get.
        public override Work Resumed() => Work.Later(KeepPoint).Then(KeepStation);

        /// <summary>The step ended a side on a new point.</summary>
        protected void Reach(Step step) => _reaching = Line.End == null && !IsAtJunction ? step : null;

        /// <summary>The step's sight begins a set-up on the last point. With a bearing, its target is only a label.</summary>
        protected void Open(Step step, double instrumentHeight, string? sighted, double bearing)
        {
            _opening = step;
            _station = Branch.Last;
            _stationIndex = Line.Count;
            _instrumentHeight = instrumentHeight;
            _sighted = sighted;
            _bearing = bearing;
        }

        private Work? KeepPoint()
        {
            if (_reaching == null || _reaching != LastStep)
                return null;
            Record? old = Field.Points.Definition(Branch.Last);
            if (old != null && old.Seq > _reaching.Record.Seq)
                return null;
            return Locate(Line.Count, place =>
            {
                Field.Points.Store(
                    Branch.Last, place, null, Points.Provisional, Branch.Warnings | Branch.Verdict | Warning.Unchecked);
                return null;
            });
        }

        private Work? KeepStation()
        {
            if (_opening == null || _opening != LastStep)
                return null;
            if (Field.Setups.CurrentNumber > _opening.Record.Seq)
                return Work.Later(KeepBacksight);
            bool isKnown = _stationIndex == 0 || HasArrived;
            return Locate(_stationIndex, place =>
            {
                Coordinates station = isKnown && _stationIndex > 0 ? Control.ToPlace(Line.End!) : place;
                Field.Setups.Open(
                    _station, station, _instrumentHeight, Branch.Verdict | (isKnown ? 0 : Branch.Warnings | Warning.Unchecked));
                return Work.Later(KeepBacksight);
            });
        }

        private Work? KeepBacksight()
        {
            Setup? setup = Field.Setups.Current;
            if (setup == null || setup.Backsight != null || setup.Station?.Id != _station)
                return null;
            Observation sight = _opening!.Sight!;
            double bearing = _bearing, variance = 0;
            if (!Maybe.Has(bearing) && _stationIndex > 0)
                Branch.Carry(Field.Options);
            bearing = Maybe.Or(bearing, _stationIndex == 0 ? Line.BackBearing : Line.LastBearing + 180);
            for (int i = Line.IsByCompass ? _stationIndex - 1 : 0; i < _stationIndex; i++)
                variance += Line.LegAt(i).SdAngle * Line.LegAt(i).SdAngle;
            var backsight = new BacksightRecord
            {
                Setup = setup.Number,
                Id = _sighted,
                TypedBearing = _bearing,
                Orientation = Angle.Wrap360(bearing - sight.Direction),
                SdOrientation =
                    Maths.Sqrt(variance + (Line.SdBackBearing * Line.SdBackBearing) + (sight.SdDirection * sight.SdDirection)),
                Warnings = sight.Warnings & ~Warning.BatteryLow,
                Time = _opening.Record.Time,
                Calibration = _opening.Record.Calibration,
                Reading = _opening.Record.Reading,
            };
            return Work.Later(() =>
            {
                Field.Setups.Store(backsight);
                return null;
            });
        }

        private Work Locate(int index, Located then) => Work.Later(() =>
        {
            if (index > 0)
                Branch.Carry(Field.Options);
            Coordinates place = Control.ToPlace(index == 0 ? Line.Start : Line.PointAt(index));
            return Work.Later(() => then(place));
        });

        private delegate Work? Located(Coordinates place);
    }
}
