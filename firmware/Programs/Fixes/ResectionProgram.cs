using Alidade.Commands;
using Alidade.Numerics;

namespace Alidade.Programs.Fixes
{
    /// <summary>
    /// The station from any mix of directions and distances to known points: resection and free station (§9, §11).
    /// </summary>
    internal sealed class ResectionProgram : FixProgram
    {
        public override string Purpose => "Find this station from known points, by directions, distances or both";

        public override string Usage => "id:name hi:length ?replace:flag" + CentringKey;

        public override string Source => "resection";

        public override bool HasOneStation => true;

        protected override string Modes => "sight|distance|near|drop";

        // Two unknowns, and the orientation once there is a direction.
        protected override bool CanFinish => Figure.Network.Points.Count > 2 && PlaneObservations() >= 2 + Figure.OwnSets;

        protected override string SightText => CanFinish ? "Finish, or sight another known point as a check."
            : Sights == 0 ? "Sight a known point. For a height, read the staff or give the target's height."
            : "Sight another known point.";

        public override void Begin(Arguments values)
        {
            InstrumentHeight = StationCommands.InstrumentHeight(values, Maybe.None);
            NameNewPoint(values);
            Station = NewPoint;
            Begin(values, 24, 120, 1);
        }

        private int PlaneObservations()
        {
            int count = 0;
            for (int i = 0; i < Figure.OwnObservations && count < 3; i++)
            {
                Networks.ObservationKind kind = Figure.Network.Kind(i);
                count += kind == Networks.ObservationKind.Direction || kind == Networks.ObservationKind.Distance ? 1 : 0;
            }

            return count;
        }
    }
}
