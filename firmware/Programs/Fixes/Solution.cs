using Alidade.Instrument;
using Alidade.Networks;
using Alidade.Numerics;
using Alidade.Storage;

namespace Alidade.Programs.Fixes
{
    internal delegate Work? DefinitionStep(Record? definition);

    /// <summary>
    /// One finish of a program: it gives the network the job's points, adjusts positions and then heights, and reports.
    /// </summary>
    internal sealed class Solution
    {
        private const int PassingWarnings = Warning.BatteryLow | Warning.Differs | Warning.Unchecked;

        private readonly Fieldwork _field;
        private readonly FixProgram _program;
        private readonly Figure _figure;
        private readonly NetworkPoints _points;
        private readonly int _run;

        public Solution(Fieldwork field, FixProgram program)
        {
            _field = field;
            _program = program;
            _figure = program.Figure;
            _points = _figure.Network.Points;
            _run = field.Journal.Latest(RecordKind.Program)!.Seq;
        }

        public Fit Plane { get; private set; } = null!;

        public Fit Heights { get; private set; } = null!;

        public int Warnings => _figure.Warnings | (_field.JobWarnings & ~Warning.Stale)
            | (Plane.HasSuspect || Heights.HasSuspect ? Warning.Suspect : 0);

        /// <summary>What the result as a whole, and an orientation from it, must warn of.</summary>
        public int PlaneWarnings => Warnings | (Plane.Observations > 0 && Plane.Redundancy == 0 ? Warning.Unchecked : 0);

        public Work Find()
        {
            Network network = _figure.Network;
            _figure.Rewind();
            network.Scale = _field.Options.Scale;
            network.ToSeaLevel = _field.Options.ToSeaLevel;
            network.Refraction = _field.Options.Refraction;
            return Work.Later(() => _program.TakesJob ? new JobImport(_field, _figure) : null)
                .Then(() => LookUp(0)).Then(() => Adjust(false)).Then(() => Adjust(true)).Then(Summarise);
        }

        /// <summary>Whether confirming stores this point. A program for one point leaves all others alone.</summary>
        public bool IsResult(int point) =>
            _points.Is(point, PointState.PlaneAdjusted | PointState.HeightAdjusted) && !_program.MustBeKnown(_points.Id(point));

        public int WarningsOf(int point)
        {
            bool isChecked = _points.Is(point, _points.Is(point, PointState.PlaneAdjusted) ? PointState.PlaneChecked
                : PointState.HeightChecked);
            return Warnings | (_points.Is(point, PointState.Weak) ? Warning.WeakFigure : 0) | (isChecked ? 0 : Warning.Unchecked);
        }

        /// <summary>
        /// Goes on with the record that defines this point, passing over what this run stored in a confirmation that a power
        /// cut broke off. Otherwise its own results would come back as known points.
        /// </summary>
        public Work WithDefinition(string id, DefinitionStep then) => PassOwn(id, _field.Points.Definition(id), then);

        private Work PassOwn(string id, Record? definition, DefinitionStep then) => Work.Later(() =>
        {
            if (definition is not PointRecord stored || stored.Seq < _run)
                return then(definition);
            Record? earlier = _field.Journal.Find(Points.DefiningKinds, stored.Key, id, stored.Seq);
            var before = earlier as PointRecord;
            if (before != null && !before.Place.HasPosition && !Maybe.Has(before.Place.Height))
                earlier = before = null;

            // A point that only gained a height kept its source. So does one whose barometric height the user has replaced.
            bool gainedHeight = before != null && before.Source == stored.Source && stored.Source != "baro"
                && Maybe.Has(stored.Place.SdHeight);
            return gainedHeight || stored.Source == _program.Source ? PassOwn(id, earlier, then) : Work.Later(() => then(stored));
        });

        private Work? LookUp(int point)
        {
            if (point == _points.Count)
            {
                _program.Prepare();
                return null;
            }

            string id = _points.Id(point);
            return WithDefinition(id, definition =>
            {
                _points.Forget(point);
                KnownPoint? known = _program.Known(id, definition);
                bool isLost = known != null && !known.Place.HasPosition && (known.Warnings & Warning.Damaged) != 0;
                if ((isLost && id != _program.NewPoint)
                    || (_program.MustBeKnown(id) && (known == null || !known.Place.HasPosition)))
                    throw known == null ? Points.NotFound(id) : Points.Unplaced(known);
                if (known != null)
                    Take(point, known);
                Survey.Position? near = _figure.RulingOn(id, true)?.Near;
                if (near != null && !_points.Is(point, PointState.PlaneHeld))
                    _points.Place(point, near.North, near.East, false);
                return Work.Later(() => LookUp(point + 1));
            });
        }

        // What was typed is held. So is what was measured, unless it came from the very observations that are now adjusted.
        private void Take(int point, KnownPoint known)
        {
            Coordinates place = known.Place;
            string? word = _figure.RulingOn(known.Id, false)?.Word;
            bool isRedone = known.Id == _program.NewPoint
                || (_program.TakesJob && (known.Source == "shot" || known.Source == _program.Source));
            bool freesPlane = word == null ? isRedone : word == "free";
            bool freesHeight = word == null ? isRedone && Maybe.Has(place.SdHeight) : word == "free";
            if (place.HasPosition && known.Id != _program.NewPoint)
                _points.Place(point, place.North, place.East, !freesPlane);
            if (!freesPlane)
            {
                _points.SdNorth[point] = place.SdNorth;
                _points.SdEast[point] = place.SdEast;
                _points.Correlation[point] = place.Correlation;
                _figure.Warnings |= place.HasPosition ? known.Warnings & ~PassingWarnings : 0;
            }

            // A point that is found anew under an old name may be anywhere, so its old height says nothing.
            if (!freesHeight && Maybe.Has(place.Height) && !(known.Id == _program.NewPoint && place.HasPosition))
            {
                _points.HoldHeight(point, place.Height);
                _points.SdHeight[point] = place.SdHeight;
            }
        }

        private Adjusting Adjust(bool ofHeights)
        {
            var adjustment = new Adjustment(_figure.Network, ofHeights);
            if (ofHeights)
                Heights = adjustment.Fit;
            else
                Plane = adjustment.Fit;
            return new Adjusting(adjustment, new FigureText(_field.Report, _figure));
        }

        private Work Summarise()
        {
            string? untied = Untied();
            if (Plane.Observations + Heights.Observations == 0)
                throw new RefusalException(
                    ErrorCode.NoSolution, untied ?? "No observation ties two points together. Take some first.");
            if (_program.NewPoint != null
                && !_points.Is(_points.IndexOf(_program.NewPoint) is var i && i >= 0 ? i : 0, PointState.PlaneAdjusted))
                throw new RefusalException(
                    ErrorCode.NoSolution, "Too few observations tie " + _program.NewPoint + " to known points. Add some.");
            if (untied != null && _program.NewPoint == null)
                _field.Report.Notice("no-height", untied);
            var text = new FigureText(_field.Report, _figure);
            return Work.Each(2, part => text.Summary(part == 0 ? "plane" : "heights", part == 0 ? Plane : Heights))
                .Then(() => Work.Each(_program.NewPoint == null ? _points.Count : 0, ReportPoint)).Then(ReportResult);
        }

        private string? Untied()
        {
            Network network = _figure.Network;
            for (int i = 0; i < network.Count; i++)
            {
                if (network.Kind(i) == ObservationKind.HeightDifference && network.IsUsed(i)
                    && !Maybe.Has(_points.Height[network.Target(i)]))
                    return "No known height is tied to " + _points.Id(network.Target(i))
                        + ". Enter one, or add a height difference.";
            }

            return null;
        }

        private void ReportPoint(int point)
        {
            if (IsResult(point))
                FigureText.Position(_field.Report.Begin("adjusted").Text("id", _points.Id(point)), _points, point)
                    .Warnings(WarningsOf(point)).End();
        }

        private Work? ReportResult()
        {
            int warnings = PlaneWarnings, count = 0;
            for (int point = 0; point < _points.Count; point++)
            {
                if (!IsResult(point))
                    continue;
                count++;
                warnings |= WarningsOf(point);
            }

            Report report = _field.Report.Begin("result");
            string? id = _program.NewPoint ?? (_program.HasOneStation ? _program.Station : null);
            if (id == null)
                report.Integer("points", count);
            else
                FigureText.Position(report.Text("id", id), _points, _points.IndexOf(id));
            FigureText.Orientation(report, Plane, _program.HasOneStation ? _figure.OwnSets - 1 : -1)
                .Number("sigma0", Plane.Sigma, 2).Warnings(warnings).End();
            return null;
        }
    }
}
