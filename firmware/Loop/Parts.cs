using Alidade.Calibrations;
using Alidade.Commands;
using Alidade.Programs.Angles;
using Alidade.Programs.Barometer;
using Alidade.Programs.Fixes;
using Alidade.Programs.Stakeout;
using Alidade.Programs.Traverses;

namespace Alidade.Loop
{
    /// <summary>The parts of the firmware that a user can ask things of.</summary>
    public static class Parts
    {
        public static Catalog Catalog() => new(new CommandSet[]
        {
            new CoreCommands(), new CalibrationSet(), new AngleSet(), new BarometerSet(), new FixSet(), new TraverseSet(), new StakeoutSet(),
        });
    }
}
