using Alidade.Simulator.Demos;
using Alidade.Simulator.Link;
using Alidade.Simulator.Rig;
using Alidade.Tests.Support;

namespace Alidade.Tests.Calibrations;

public class TiltReversalTests
{
    [Fact]
    public void The_zero_is_found_on_an_instrument_that_leans()
    {
        Bench bench = Benches.Uncalibrated(
            RigSpec.Precision with { FixedMislevelArcsec = 120, TiltZeroXArcsec = 900, TiltZeroYArcsec = -400 });
        bench.ReverseTiltSensor();
        SerialRecord calibration = bench.Must("cal show")["calibration"];
        Assert.Equal(900, calibration.Number("tilt_zero_x") * 3600, 5.0);
        Assert.Equal(-400, calibration.Number("tilt_zero_y") * 3600, 5.0);
    }

    [Fact]
    public void A_turn_that_is_not_half_is_refused_with_the_way_to_go()
    {
        Bench bench = Benches.Uncalibrated(RigSpec.Precision);
        bench.Must("run tilt-zero");
        bench.Measure("take");
        bench.World.TurnBy(160);
        bench.Refuses("take", "check-failed", "Turn 20° right");
        bench.Refuses("finish", "not-ready", "180°");
    }

    [Fact]
    public void It_needs_a_tilt_sensor() =>
        Benches.Uncalibrated(RigSpec.Budget).Refuses("run tilt-zero", "not-ready", "No tilt sensor");
}
