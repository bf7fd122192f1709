using Spectre.Console;

namespace Alidade.Simulator.Demos;

/// <summary>Every angle and height program once, each at its largest size.</summary>
public static class AnglesDemo
{
    public static void Run(DemoContext context)
    {
        IAnsiConsole console = context.Console;
        console.MarkupLineInterpolated(
            $"[bold]Simulated angles and heights[/] on the {context.Spec.Name} rig, seed {context.Seed}");
        Rig.Bench bench = context.NewBench();
        bench.CalibrateFromCertificate();
        AngleDay day = context.WithProgress("Observing", AngleDay.Stages, stageDone =>
        {
            var surveyed = new AngleDay();
            surveyed.Survey(bench, largest: true, stageDone);
            return surveyed;
        });

        var table = new Table().Border(TableBorder.Rounded).AddColumn("Against the truth, rms");
        table.AddColumn("Error", column => column.RightAligned()).AddColumn("Stated", column => column.RightAligned());
        foreach ((string row, ErrorTally tally) in day.Errors)
            table.AddRow(row, $"{tally.Rms:F1}", $"{tally.StatedRms:F1}");
        console.Write(table);
        string horizontal = day.FieldTests[0].Text("s_sec"), vertical = day.FieldTests[1].Text("s_sec");
        console.WriteLine($"Full field test after ISO 17123-3: horizontal {horizontal}″, vertical {vertical}″.");
        console.WriteLine($"{day.FalseAlarms} of {day.Pointings} pointings failed a check and were taken again.");
        context.SaveLog("serial.log", bench);
    }
}
