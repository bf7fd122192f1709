using Alidade.Simulator.Link;
using Alidade.Simulator.Rig;
using Spectre.Console;

namespace Alidade.Simulator.Demos;

/// <summary>Calibrates two aneroids, then measures one hill by all four barometric methods.</summary>
public static class BarometerDemo
{
    public static void Run(DemoContext context)
    {
        IAnsiConsole console = context.Console;
        if (context.Spec.Chips.Barometer == Rig.Chips.BarometerChip.None)
            throw new Files.InputException("This rig has no barometer. Choose another with --rig.");
        console.MarkupLineInterpolated($"[bold]Simulated barometric heights[/] on a hill of 100 m, seed {context.Seed}");
        var hill = new BaroHill(context, context.Weather ?? Weather.Drifting(context.Seed));
        (SerialRecord rover, SerialRecord other) = hill.Calibrate();
        console.WriteLine($"Rover: {rover.Text("text")}");
        console.WriteLine($"Base: {other.Text("text")}");

        ErrorTally withBase = new(), leapfrog = new(), loop = new(), withDrift = new(), between = new();
        hill.BaseAndRover(withBase, climbs: 2);
        hill.Leapfrog(leapfrog);
        hill.OutAndBack(loop, withDrift);
        hill.Interpolate(between);
        hill.Rover.Must("baro keep id=P3");

        var table = new Table().Border(TableBorder.Rounded).AddColumn("Method");
        foreach (string heading in new[] { "Heights", "Error, rms", "Stated" })
            table.AddColumn(heading, column => column.RightAligned());
        Row("Base and rover", withBase);
        Row("Two rovers leapfrogging", leapfrog);
        Row("Out and back", loop);
        Row("Between two known heights", between);
        Row("Out, with the drift left in", withDrift);
        console.Write(table);
        context.SaveLog("rover.log", hill.Rover);
        context.SaveLog("base.log", hill.Other);

        void Row(string name, ErrorTally errors) => table.AddRow(
            name, Crew.Typed(errors.Count), FormattableString.Invariant($"{errors.Rms:0.00} m"), FormattableString.Invariant($"{errors.StatedRms:0.00} m"));
    }
}
