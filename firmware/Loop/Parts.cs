using Alidade.Calibrations;
using Alidade.Commands;
using Alidade.Programs.Angles;
using Alidade.Programs.Barometer;
using Alidade.Programs.Fixes;
using Alidade.Programs.Stakeout;
using Alidade.Programs.Traverses;
using Alidade.Protocols;

namespace Alidade.Loop
{
    /// <summary>The parts of the firmware that a user can ask things of.</summary>
    public static class Parts
    {
        public static Catalog Catalog() => new(new CommandSet[]
        {
            new CoreCommands(),
            new StakeoutSet { Title = "Stake out" },
            new FixSet { Title = "Fix a position" },
            new TraverseSet { Title = "Traverses, figures" },
            new AngleSet { Title = "Angles and heights" },
            new BarometerSet { Title = "Barometer" },
            new CalibrationSet { Title = "Calibrate" },
            new TransferSet(),
        });
    }
}
