using Alidade.Commands;
using Alidade.Instrument;
using Alidade.Numerics;
using Alidade.Storage;
using Alidade.Survey;

namespace Alidade.Programs.Stakeout
{
    /// <summary>Stakes pegs at even steps on or beside the line through two stored points, on its grade (§14).</summary>
    internal sealed class StakeLine : Staking
    {
        private KnownPoint _from = null!;
        private KnownPoint _to = null!;
        private StraightLine _line = null!;
        private string _prefix = "";
        private double _scale;
        private double _length;
        private double _first;
        private double _step;
        private double _offset;
        private int _count;

        public override string Purpose => "Stake pegs along the line through two points";

        public override string Usage => "from:name to:name step:length ?first:length ?pegs:count ?offset:length ?name:name";

        protected override int PegCount => _count;

        /// <summary>Warns of a line that is carried more than ten times as far as the two points that give it.</summary>
        public static int Reach(Position from, Position to, double distance) =>
            Maths.Abs(distance) > 10 * Plane.Distance(from, to) ? Warning.WeakFigure : 0;

        public override void Begin(Arguments values)
        {
            _from = Field.Points.Require(values.Name("from"));
            _to = Field.Points.Require(values.Name("to"));
            _line = StraightLine.Through(_from.Position, _to.Position);
            _scale = Grid.ScaleBetween(Field, _from.Place, _to.Place);
            _length = Plane.Distance(_from.Position, _to.Position) / _scale;
            _step = values.Within("step", 0.01, 100_000, 0);
            _first = values.Number("first", _step);
            _offset = values.Number("offset", 0);
            _prefix = values.Text("name") ?? "L";
            _count = values.Integer("pegs", CurveTable.StepsWithin(_length - _first + _step, _step));
            CurveTable.RequireCount(_count);
            GoTo(0);
        }

        protected override Prompt Choose() =>
            new("Finish, or go back to a peg.", Sensing.Nothing, "peg:count") { CanFinish = true };

        protected override void Chosen(Step step) => GoTo(step.Values.Integer("peg", 1, _count, 1) - 1);

        protected override KnownPoint PegAt(int index)
        {
            double along = _first + (index * _step);
            Position place = _line.At(along * _scale, _offset * _scale);
            double height = _from.Place.Height + ((_to.Place.Height - _from.Place.Height) * along / _length);
            return new KnownPoint
            {
                Id = _prefix + NumberText.Integer(index + 1),
                Place = new Coordinates { North = place.North, East = place.East, Height = height },
                Warnings = _from.Warnings | _to.Warnings | Reach(_from.Position, _to.Position, along),
            };
        }
    }
}
