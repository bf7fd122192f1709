using Alidade.Simulator.Link;
using Alidade.Simulator.Rig;

namespace Alidade.Simulator.Demos;

/// <summary>A new instrument measured against the truth, calibrated by its own programs, and measured again.</summary>
public sealed class CalibrationTrial
{
    private const int Shots = 16;

    public CalibrationTrial(Bench bench, int seed)
    {
        Before = new CircleErrors(bench);
        (PositionBefore, HeightBefore) = ShootAt100Metres(bench, "before");
        if (bench.World.Spec.Chips.Tilt)
            bench.ReverseTiltSensor();
        (Horizontal, Vertical) = bench.CalibrateItself(seed);
        After = new CircleErrors(bench);
        (PositionAfter, HeightAfter) = ShootAt100Metres(bench, "after");
    }

    public CircleErrors Before { get; }

    public CircleErrors After { get; }

    /// <summary>The instrument's own results.</summary>
    public SerialRecord Horizontal { get; }

    public SerialRecord Vertical { get; }

    public double HorizontalStated => Horizontal.Number("sd_after") * 3600;

    public double VerticalStated => Vertical.Number("sd_after") * 3600;

    /// <summary>The rms errors of one-face stadia shots all round, up to 10° above and below the horizon, in metres.</summary>
    public double PositionBefore { get; }

    public double PositionAfter { get; }

    public double HeightBefore { get; }

    public double HeightAfter { get; }

    private static (double Position, double Height) ShootAt100Metres(Bench bench, string job)
    {
        Spot station = bench.World.Station, back = bench.World.Terrain.From(station, 10, 300);
        bench.Must($"job new name={job}");
        bench.AddPoint("A", station);
        bench.AddPoint("B", back);
        bench.Occupy("A", station);
        bench.Backsight("B", back);
        ErrorTally position = new(), height = new();
        for (int i = 0; i < Shots; i++)
        {
            Spot seen = bench.MarkAt(i * 360.0 / Shots, (20.0 * (i * 7 % Shots) / (Shots - 1)) - 10, 100);
            Spot foot = seen with { Height = seen.Height - 1.5 };
            SerialRecord shot = bench.Stadia($"P{i + 1}", foot);
            position.Add(double.Hypot(shot.Number("north") - foot.North, shot.Number("east") - foot.East));
            height.Add(shot.Number("height") - foot.Height);
        }

        return (position.Rms, height.Rms);
    }
}
