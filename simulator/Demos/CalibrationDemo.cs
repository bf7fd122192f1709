using System.Globalization;
using Alidade.Simulator.Rig;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;
using Spectre.Console;

namespace Alidade.Simulator.Demos;

/// <summary>
/// The instrument calibrates its circles with no reference, and loads the result again after its flash is wiped.
/// </summary>
public static class CalibrationDemo
{
    public static void Run(DemoContext context)
    {
        IAnsiConsole console = context.Console;
        string rig = context.Spec.Name + (context.Spec.HorizontalCurve is null ? " rig" : " rig with a recorded curve");
        console.MarkupLineInterpolated($"[bold]A simulated calibration[/] on the {rig}, seed {context.Seed}");
        Bench bench = context.NewBench();
        var trial = new CalibrationTrial(bench, context.Seed);
        console.WriteLine($"Horizontal circle, {trial.Horizontal.Text("pointings")} pointings: {trial.Horizontal.Text("text")}");
        console.WriteLine($"Vertical circle, {trial.Vertical.Text("pointings")} pointings: {trial.Vertical.Text("text")}");

        var table = new Table().Border(TableBorder.Rounded).AddColumn("Error against the truth, rms");
        foreach (string heading in new[] { "Before", "After", "Stated" })
            table.AddColumn(heading, column => column.RightAligned());
        Row("Horizontal circle, whole turn", "0.0″", trial.Before.HorizontalRms, trial.After.HorizontalRms,
            trial.HorizontalStated);
        Row("Vertical circle, ±30°", "0.0″", trial.Before.VerticalRms, trial.After.VerticalRms, trial.VerticalStated);
        Row("Stadia position at 100 m", "0 mm", 1000 * trial.PositionBefore, 1000 * trial.PositionAfter);
        Row("Stadia height at 100 m", "0 mm", 1000 * trial.HeightBefore, 1000 * trial.HeightAfter);
        console.Write(table);

        string[] export = [.. bench.Must("cal export").All("cal-import").Select(record => record.Line)];
        bench.Flash.Reformat();
        bench.PowerCycle(keepClock: true);
        foreach (string line in export)
            bench.Must(line);
        double after = new CircleErrors(bench).HorizontalRms;
        console.WriteLine($"The flash was then wiped, and the calibration loaded again from its {export.Length} exported lines.");

        context.SaveLog("serial.log", bench);
        context.Save("calibration.txt", string.Join('\n', export) + "\n");
        context.Save("calibration.svg", Draw(trial, $"Simulated {rig}, seed {context.Seed}"));
        console.Profile.Out.Writer.WriteLine(
            string.Create(CultureInfo.InvariantCulture, $"result before={trial.Before.HorizontalRms:F2} after={after:F2}"));

        void Row(string name, string format, params double[] values) =>
            table.AddRow([name, .. values.Select(value => value.ToString(format, CultureInfo.InvariantCulture))]);
    }

    // Two panels, since the curve after is too small to see at the scale of the one before.
    private static string Draw(CalibrationTrial trial, string title)
    {
        var model = new PlotModel
        {
            Title = FormattableString.Invariant(
                $"{title}: {trial.Before.HorizontalRms:F1}″ rms before (orange), {trial.After.HorizontalRms:F1}″ after (blue)"),
            TitleFontSize = 13,
            TitleFontWeight = FontWeights.Normal,
            ClipTitle = false,
            Background = OxyColors.White,
            Culture = CultureInfo.InvariantCulture,
            DefaultFont = "sans-serif",
            Padding = new OxyThickness(16),
        };
        model.Axes.Add(new LinearAxis
        {
            Position = AxisPosition.Bottom,
            Title = "Horizontal circle (°)",
            AxisTitleDistance = 12,
            Minimum = 0,
            Maximum = 360,
            MajorStep = 45,
        });
        Panel("Error (″)", 0.44, 1);
        Panel("After, enlarged (″)", 0, 0.38);
        Curve(trial.Before, OxyColor.FromRgb(0xD5, 0x5E, 0), panel: 1);
        Curve(trial.After, OxyColor.FromRgb(0, 0x72, 0xB2), panel: 1);
        Curve(trial.After, OxyColor.FromRgb(0, 0x72, 0xB2), panel: 2);
        return new SvgExporter { Width = 800, Height = 520, UseVerticalTextAlignmentWorkaround = true }.ExportToString(model);

        void Panel(string name, double from, double to) => model.Axes.Add(new LinearAxis
        {
            Key = name,
            Title = name,
            StartPosition = from,
            EndPosition = to,
            MajorGridlineStyle = LineStyle.Solid,
            IntervalLength = 35,
            AxisTitleDistance = 12,
            MinimumPadding = 0.08,
            MaximumPadding = 0.08,
        });

        void Curve(CircleErrors errors, OxyColor colour, int panel) => model.Series.Add(new LineSeries
        {
            Color = colour,
            StrokeThickness = 1.5,
            YAxisKey = model.Axes[panel].Key,
            ItemsSource = errors.Horizontal.Select(at => new DataPoint(at.Degrees, at.Arcsec)).ToList(),
        });
    }
}
