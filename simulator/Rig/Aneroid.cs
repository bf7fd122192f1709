namespace Alidade.Simulator.Rig;

/// <summary>One barometer's own errors. The offset is what it reads too much at 1,000 hPa with its die at 25 °C.</summary>
public sealed record Aneroid(double OffsetHpa, double Scale, double HpaPerKelvin)
{
    public double ReadingHpa(double trueHpa, double dieCelsius) =>
        trueHpa + OffsetHpa + (Scale * (trueHpa - 1000)) + (HpaPerKelvin * (dieCelsius - 25));

    /// <summary>The constants of §21 that undo these errors, in hPa and °C with C = 1,000 hPa.</summary>
    public (double A, double B, double C) Constants() =>
        (-HpaPerKelvin, Scale / (1 + Scale), ((25 * HpaPerKelvin) - OffsetHpa) / (1 + Scale));

    internal static Aneroid Draw(RigSpec spec, Dice dice) => new(
        dice.Gauss(1) * spec.BarometerOffsetHpa,
        dice.Gauss(1) * spec.BarometerScale,
        Math.CopySign(spec.BarometerPaPerKelvin / 100, dice.Gauss(1)));
}
