using Alidade.Commands;
using Alidade.Numerics;

namespace Alidade.Programs.Fixes
{
    /// <summary>A point that cannot be reached, sighted from two or more known stations (§9, §10).</summary>
    internal sealed class IntersectionProgram : FixProgram
    {
        private bool _hasBacksight;
        private bool _hasTarget;

        public override string Purpose => "Find a point by sighting it from two or more known stations";

        public override string Usage => "id:name ?replace:flag" + CentringKey;

        public override string Source => "intersection";

        protected override string Modes => "station|sight|angle|bearing|distance|near|drop";

        protected override bool CanFinish
        {
            get
            {
                Networks.Network network = Figure.Network;
                int point = network.Points.IndexOf(NewPoint!), first = -1;
                for (int i = 0; i < Figure.OwnObservations; i++)
                {
                    if (network.Target(i) != point && network.Backsight(i) != point)
                        continue;
                    if (first >= 0 && network.Station(i) != first)
                        return true;
                    first = network.Station(i);
                }

                return false;
            }
        }

        protected override string? Expected => Sights > 0 && _hasBacksight && !_hasTarget ? NewPoint : null;

        protected override string SightText =>
            Expected == null ? "Sight a known point to orient on." : "Sight the new point, or name another known one.";

        public override void Begin(Arguments values)
        {
            NameNewPoint(values);
            Mode = "station";
            Begin(values, 24, 120, 12);
        }

        // What is aimed at is the point itself, such as the tip of a spire.
        protected override double UsualTargetHeight(string id) => id == NewPoint ? 0 : Maybe.None;

        protected override void Sighted(string id)
        {
            _hasTarget = id == NewPoint || (Sights > 1 && _hasTarget);
            _hasBacksight = id != NewPoint || (Sights > 1 && _hasBacksight);
            if (_hasTarget && _hasBacksight)
                Mode = "station";
        }
    }
}
