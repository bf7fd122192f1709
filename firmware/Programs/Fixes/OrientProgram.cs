using Alidade.Commands;
using Alidade.Instrument;
using Alidade.Networks;
using Alidade.Numerics;
using Alidade.Storage;

namespace Alidade.Programs.Fixes
{
    /// <summary>The current set-up's orientation as a weighted mean over several backsights.</summary>
    internal sealed class OrientProgram : FixProgram
    {
        private bool _weighsByDistance;

        public override string Purpose => "Orient this set-up on several known points";

        public override string Usage => "?weights:sd|distance" + CentringKey;

        public override string Source => "orient";

        public override bool HasOneStation => true;

        protected override string Modes => "sight|drop";

        protected override bool CanFinish => Sights > 0;

        protected override string SightText => Sights == 0 ? "Sight a known point." : "Sight another known point, or finish.";

        public override void Begin(Arguments values)
        {
            Station = Field.Setups.Require().Station!.Id;
            _weighsByDistance = values.Text("weights") == "distance";
            Begin(values, 24, 100, 1);
        }

        public override bool MustBeKnown(string id) => true;

        public override KnownPoint? Known(string id, Record? definition)
        {
            StationRecord station = Field.Setups.Require().Station!;
            return id == Station ? new KnownPoint { Id = id, Place = station.Place, Warnings = station.Warnings }
                : base.Known(id, definition);
        }

        public override Work? Finish()
        {
            RequireSameSetUp();
            return base.Finish();
        }

        public override Work? Confirm()
        {
            RequireSameSetUp();
            return base.Confirm();
        }

        public override void Prepare()
        {
            Network network = Figure.Network;
            NetworkPoints points = network.Points;
            double sum = 0;
            for (int point = 1; _weighsByDistance && point < points.Count; point++)
                sum += Maybe.Or(Maths.Hypot(points.North[point] - points.North[0], points.East[point] - points.East[0]), 0);
            network.UnitSightMetres = sum > 0 ? sum / (points.Count - 1) : Maybe.None;
        }

        protected override bool OpensSetUp(Step step) => false;

        private void RequireSameSetUp()
        {
            if (Field.Setups.CurrentNumber > Field.Journal.Latest(RecordKind.Program)!.Seq)
                throw new RefusalException(
                    ErrorCode.NotReady, "A new set-up has begun since these sights. Cancel, and run orient again.");
        }
    }
}
