using System.Globalization;
using Alidade.Simulator.Office;
using Alidade.Simulator.Rig;
using Spectre.Console;

namespace Alidade.Simulator.Demos;

/// <summary>The default demo: one field day with the corrections on, the same day with them off, and the office work.</summary>
public static class FieldDayDemo
{
    public static void Run(DemoContext context)
    {
        IAnsiConsole console = context.Console;
        console.MarkupLineInterpolated($"[bold]A simulated field day[/] on the {context.Spec.Name} rig, seed {context.Seed}");
        (FieldDay corrected, FieldDay uncorrected) = context.WithProgress(
            "Surveying", 2 * FieldDay.Stages, stageDone => (Survey(context, true, stageDone), Survey(context, false, stageDone)));

        console.WriteLine(
            $"{FieldDay.StationCount} stations, {corrected.Distance.Count} stadia shots, "
                + $"{corrected.TrigHeight.Count} distant heights and a barometer loop");
        var table = new Table().Border(TableBorder.Rounded).AddColumn("Error against the truth, rms");
        foreach (string heading in new[] { "Corrections on", "Stated", "Corrections off" })
            table.AddColumn(heading, column => column.RightAligned());
        Row("Bearing", day => day.Bearing, 3600, "0.0″");
        Row("Zenith angle", day => day.Zenith, 3600, "0.0″");
        Row("Stadia distance", day => day.Distance, 1000, "0 mm");
        Row("Position across the sight", day => day.Across, 1000, "0.0 mm");
        Row("Position", day => day.Position, 1000, "0 mm");
        Row("Height", day => day.Height, 1000, "0 mm");
        Row("Distant height", day => day.TrigHeight, 1000, "0 mm");
        Row("Barometric height", day => day.BaroHeight, 1, "0.00 m");
        console.Write(table);
        console.WriteLine(
            "Stated is the instrument's own standard deviation. Corrections off leaves the drift in the barometer loop.");

        context.SaveLog(FieldDayOffice.LogName, corrected.Bench);
        context.Save("points.csv", PointCsv.Write(corrected.Points));
        new FieldDayOffice(corrected.Bench).Present(context);

        void Row(string name, Func<FieldDay, ErrorTally> of, double factor, string format)
        {
            string Show(double value) =>
                double.IsNaN(value) ? "" : (value * factor).ToString(format, CultureInfo.InvariantCulture);
            if (of(corrected).Count > 0)
                table.AddRow(name, Show(of(corrected).Rms), Show(of(corrected).StatedRms), Show(of(uncorrected).Rms));
        }
    }

    public static FieldDay Survey(DemoContext context, bool corrected, Action stageDone)
    {
        Bench bench = context.NewBench(new Terrain(context.Seed, new Spot(5_400_000, 500_000, 500)));
        if (corrected)
        {
            bench.CalibrateItself(context.Seed);
            bench.CalibrateAneroid();
        }

        var day = new FieldDay(bench, context.Seed, removesDrift: corrected);
        day.Survey(stageDone);
        return day;
    }
}
