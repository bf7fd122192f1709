using Alidade.Simulator.Rig.Chips;

namespace Alidade.Simulator.Rig;

/// <summary>Turns the world's truth into what each chip feels.</summary>
internal sealed class Stimulus(World world, int seed) : IStimulus
{
    private const double WarmingSeconds = 300;

    private readonly Dice _headNoise = new(seed, "heads"), _tiltNoise = new(seed, "tilt");

    public long NowMicroseconds => world.Time.Microseconds;

    public void Spend(long microseconds) => world.Time.Spend(microseconds);

    public double HeadDegrees(int selectLine)
    {
        double reading = selectLine < 2
            ? world.HorizontalCircle.HeadDegrees(selectLine, world.HorizontalDegrees)
            : world.VerticalCircle.HeadDegrees(
                selectLine - 2, world.ZenithDegrees + (world.Spec.VerticalIndexArcsec * Arc.Second));
        return Arc.Wrap(reading + _headNoise.Gauss(world.Spec.SampleNoiseArcsec * Arc.Second));
    }

    public (double X, double Y, double Z) Acceleration()
    {
        RigSpec spec = world.Spec;
        Frame sensor = world.Alidade
            .Dipped(-(spec.TiltZeroXArcsec + _tiltNoise.Gauss(spec.TiltNoiseArcsec)) * Arc.Second)
            .LeanedRight((spec.TiltZeroYArcsec + _tiltNoise.Gauss(spec.TiltNoiseArcsec)) * Arc.Second);
        double noiseInG = double.DegreesToRadians(spec.TiltNoiseArcsec * Arc.Second);
        return (sensor.Forward.Up, sensor.Left.Up, sensor.Up.Up + _tiltNoise.Gauss(noiseInG));
    }

    public (double Pascals, double DieCelsius, double HumidityPercent) Air()
    {
        Air air = world.Air;
        double die = air.Celsius + world.WarmthKelvin
            + (world.Spec.DieWarmingKelvin * (1 - Math.Exp(-world.Time.Elapsed.TotalSeconds / WarmingSeconds)));
        return (100 * world.Aneroid.ReadingHpa(air.PressureHpa, die), die, air.HumidityPercent);
    }
}
