using System.Globalization;
using Alidade.Simulator.Link;
using Alidade.Simulator.Rig;
using Spectre.Console;

namespace Alidade.Simulator.Demos;

/// <summary>Resection, orientation, intersection and two networks, each compared with the truth.</summary>
public static class NetworkDemo
{
    public static void Run(DemoContext context)
    {
        IAnsiConsole console = context.Console;
        console.MarkupLineInterpolated(
            $"[bold]Fixing points by least squares[/], simulated on the {context.Spec.Name} rig, seed {context.Seed}");
        Bench bench = context.NewBench(new Terrain(context.Seed, new Spot(5_400_000, 500_000, 500)));
        bench.CalibrateFromCertificate();
        var day = new NetworkDay(bench, context.Seed);
        var table = new Table().Border(TableBorder.Rounded).AddColumn("Against the truth, rms");
        foreach (string heading in new[] { "Points", "Position", "Stated", "Height", "Stated" })
            table.AddColumn(heading, column => column.RightAligned());

        Row("Resection on four spires", day.Resection());
        Row("Free station by stadia", day.FreeStation());
        Row("Shot after orienting on four spires", day.Orientation());
        Row("Intersection from three stations", day.Intersection());
        Row("The job's own traverse, adjusted", day.JobNetwork());
        Row("Network of 40 unknowns", day.LargestNetwork());
        console.Write(table);
        console.WriteLine(day.Suspect is { } suspect
            ? $"One of its distances was typed 0.5 m too long. The instrument named {suspect.Text("from")} to {suspect.Text("to")}, "
                + $"{suspect.Text("normalised")} deviations off, and it was dropped."
            : "One of its distances was typed 0.5 m too long, which these circles cannot show.");
        context.SaveLog("serial.log", bench);

        void Row(string name, IEnumerable<SerialRecord> points)
        {
            ErrorTally position = new(), height = new();
            foreach (SerialRecord point in points)
            {
                Spot truth = bench.World.Marks[point.Text("id")];
                position.Add(
                    double.Hypot(point.Number("north") - truth.North, point.Number("east") - truth.East),
                    double.Hypot(point.Number("sd_north"), point.Number("sd_east")));
                height.Add(point.Number("height") - truth.Height, point.Number("sd_height"));
            }

            table.AddRow([name, $"{position.Count}", .. new[] { position.Rms, position.StatedRms, height.Rms, height.StatedRms }
                .Select(metres => (metres * 1000).ToString("0.0 mm", CultureInfo.InvariantCulture))]);
        }
    }
}
