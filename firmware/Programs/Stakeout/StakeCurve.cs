using Alidade.Commands;
using Alidade.Instrument;
using Alidade.Numerics;
using Alidade.Storage;
using Alidade.Survey;

namespace Alidade.Programs.Stakeout
{
    /// <summary>
    /// A circular curve (§16): ties its tangents, lists its pegs by any of the book's methods, and stakes them.
    /// </summary>
    internal sealed class StakeCurve : Staking
    {
        private const int MaxSides = 8;

        // In the order of CurveMethod.
        private const string Methods = "main|tangent-abscissae|tangent-arcs|chord-abscissae|chord-arcs|deflection|inscribed";

        private double _radius;
        private string _prefix = "";
        private KnownPoint? _from;
        private KnownPoint? _at;
        private KnownPoint? _to;
        private CurveSurvey? _survey;
        private TangentTie? _tie;
        private StraightLine? _frame;
        private double _scale = 1;
        private CurveTable? _table;
        private int _warnings;

        public override string Purpose => "Find a circular curve's main points and those between, and stake them";

        public override string Usage => "radius:length ?sides:count ?from:name ?at:name ?name:name";

        protected override int PegCount => _table == null || _frame == null ? 0 : _table.Count;

        public override void Begin(Arguments values)
        {
            _radius = values.Within("radius", 0.1, 1e6, 0);
            _prefix = values.Text("name") ?? "C";
            _survey = new CurveSurvey(values.Integer("sides", 0, MaxSides, 0));
            if (values.Has("from") != values.Has("at"))
                throw Arguments.Missing(
                    "To place the curve in the job give both: from= back on the first tangent, and at= for its station.");
            if (!values.Has("at"))
                return;
            _from = Field.Points.Require(values.Name("from"));
            _at = Field.Points.Require(values.Name("at"));
            _frame = new StraightLine(_at.Position, Plane.Bearing(_from.Position, _at.Position));
            _scale = Grid.ScaleAt(Field, _at.Place.Height);
            _warnings = _from.Warnings | _at.Warnings;
        }

        public override Sensing Senses(Prompt prompt, Arguments values) =>
            values.Has("angle") || values.Has("to") ? Sensing.Nothing : base.Senses(prompt, values);

        public override Work? Finish() =>
            _tie != null
                ? base.Finish() : throw new RefusalException(ErrorCode.NotReady, "The tangents are not tied yet. " + Next().Text);

        protected override Prompt Choose()
        {
            if (_tie != null)
                return new Prompt(
                    "Choose the pegs to set out.", Sensing.Nothing, "pegs:" + Methods + " ?step:length")
                { CanFinish = true };
            Prompt prompt = _survey!.Next();
            return _at == null || _survey.HasSides
                ? prompt : new Prompt(prompt.Text, prompt.Sensing, Letters.Trim(prompt.Usage + " ?to:name"));
        }

        protected override void Chosen(Step step)
        {
            Arguments values = step.Values;
            if (_tie != null)
            {
                var method = (CurveMethod)values.Integer("pegs", 0);
                if (method != CurveMethod.Main && !values.Has("step"))
                    throw Arguments.Missing("Add step=, the length from peg to peg.");
                _table = new CurveTable(_tie.Curve, method, values.Number("step"));
                GoTo(0);
                return;
            }

            _tie = values.Has("to") ? TieByPoint(values) : _survey!.Accept(step, _radius, Field.Settings.ManualSd * 1.4142);
            if (_tie == null)
                return;

            // Tangents that are nearly in line, or nearly turn back, meet at an uncertain corner.
            double turn = Maths.Abs(_tie.Curve.Deflection);
            _warnings |= _survey!.Warnings | (turn > 165 || (turn < 5 && _survey.HasSides) ? Warning.WeakFigure : 0);
        }

        protected override KnownPoint PegAt(int index) => Placed(_table!.Peg(index), index);

        protected override Work? Listing(Step step)
        {
            if (step.Values.Has("pegs"))
                return Work.Each(_table!.Count, ReportPeg);
            if (_tie == null || _table != null)
                return null;
            Propagation errors = _to == null ? _survey!.Errors(_radius, Field.Corrector.Calibration.TapeSd) : ErrorsOfPoints();
            return errors.Then(() => ReportCurve(errors));
        }

        private TangentTie Corner(Position from, Position at, Position to) =>
            new(_radius, new[] { Plane.Bearing(at, to) - Plane.Bearing(at, from) }, new double[0]);

        private TangentTie TieByPoint(Arguments values)
        {
            if (values.Count > 1)
                throw new RefusalException(ErrorCode.BadValue, "Give to= alone: its coordinates give the angle.");
            KnownPoint to = Field.Points.Require(values.Name("to"));
            TangentTie tie = Corner(_from!.Position, _at!.Position, to.Position);
            _to = to;
            _warnings |= to.Warnings;
            return tie;
        }

        private Propagation ErrorsOfPoints()
        {
            var errors = new Propagation(6);
            errors.Add(_from!.Place);
            errors.Add(_at!.Place);
            errors.Add(_to!.Place);
            errors.Solve(x =>
                CurveSurvey.Outputs(Corner(Calculation.PointOf(x, 0), Calculation.PointOf(x, 1), Calculation.PointOf(x, 2))));
            return errors;
        }

        private KnownPoint Placed(CurvePeg peg, int index)
        {
            Position? place = _frame?.At((_tie!.FirstToStart + peg.Place.North) * _scale, peg.Place.East * _scale);
            return new KnownPoint
            {
                Id = peg.Role != null ? _prefix + "-" + peg.Role : _prefix + NumberText.Integer(index + 1),
                Place = place == null ? new Coordinates() : new Coordinates { North = place.North, East = place.East },
                Warnings = _warnings,
            };
        }

        private Work? ReportCurve(Propagation errors)
        {
            TangentTie tie = _tie!;
            CircularCurve curve = tie.Curve;
            Field.Report.Begin("curve").Angle("deflection", curve.Deflection).Length("tangent", curve.Tangent)
                .Length("arc", curve.Length)
                .Length("chord", curve.Chord).Length("sagitta", curve.Sagitta).Length("external", curve.External)
                .Length("middle_tangent", curve.MiddleTangent).Length("first_to_start", tie.FirstToStart)
                .Length("last_to_end", tie.LastToEnd)
                .Length("first_to_corner", tie.FirstToCorner).Length("last_to_corner", tie.LastToCorner)
                .Angle("sd_deflection", errors.Sd(0)).Length("sd_tangent", errors.Sd(1)).Length("sd_first_to_start", errors.Sd(2))
                .Length("sd_last_to_end", errors.Sd(3)).Warnings(_warnings | (errors.IsOnEdge ? Warning.WeakFigure : 0)).End();
            return null;
        }

        private void ReportPeg(int index)
        {
            CurvePeg peg = _table!.Peg(index);
            KnownPoint point = Placed(peg, index);
            Field.Report.Begin("peg").Integer("peg", index + 1).Text("id", point.Id).Length("arc", peg.Arc)
                .Text("from", !Maybe.Has(peg.Along) ? null : peg.IsFromEnd ? "end" : "start").Length("along", peg.Along)
                .Length("offset", peg.Offset)
                .Angle("deflection", peg.Deflection).Length("chord", peg.Chord)
                .Angle("angle", Maybe.Has(peg.ToStart) ? _tie!.Curve.InscribedAngle : Maybe.None).Length("to_start", peg.ToStart)
                .Length("to_end", peg.ToEnd).Length("north", point.Place.North).Length("east", point.Place.East).End();
        }
    }
}
