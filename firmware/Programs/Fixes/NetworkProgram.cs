using Alidade.Commands;
using Alidade.Networks;

namespace Alidade.Programs.Fixes
{
    /// <summary>Any small network of directions, angles, bearings, distances and height differences (§7, §9, §19).</summary>
    internal sealed class NetworkProgram : FixProgram
    {
        private bool _takesJob;

        public override string Purpose => "Adjust a small network by least squares; job=yes takes in the job's shots";

        public override string Usage => "?job:flag" + CentringKey;

        public override string Source => _takesJob ? "job-network" : "network";

        public override bool TakesJob => _takesJob;

        protected override string Modes => "station|sight|angle|bearing|distance|rise|hold|free|near|drop";

        protected override bool CanFinish => _takesJob || Figure.OwnObservations > 0;

        protected override string SightText => "Sight a point and name it, or choose what is next.";

        public override void Begin(Arguments values)
        {
            _takesJob = values.Flag("job", false);
            Mode = "station";
            Begin(values, Network.MaxPoints, Network.MaxObservations, Network.MaxSets);
        }
    }
}
