using System.Globalization;
using Alidade.Simulator.Link;
using Alidade.Simulator.Rig;
using Spectre.Console;

namespace Alidade.Simulator.Demos;

/// <summary>Types a demo's lines, shows the key ones with their answers, and keeps a table of errors against the truth.</summary>
internal sealed class SurveyStory
{
    private static readonly string[] ShownTypes = ["side", "triangle", "result", "suspect", "compared"];

    private readonly DemoContext _context;
    private readonly Table _errors = new Table().Border(TableBorder.Rounded).AddColumn("Against the truth");

    public SurveyStory(DemoContext context, string title)
    {
        _context = context;
        Bench = context.NewBench(new Terrain(context.Seed, new Spot(5_400_000, 500_000, 500)));
        Bench.CalibrateFromCertificate();
        Bench.World.AddMark("A", Bench.World.Station);
        context.Console.MarkupLineInterpolated(
            $"[bold]{title}[/], simulated on the {context.Spec.Name} rig, seed {context.Seed}");
        foreach (string heading in new[] { "Error", "Stated" })
            _errors.AddColumn(heading, column => column.RightAligned());
    }

    public Bench Bench { get; }

    public void Chapter(string title, string text)
    {
        _context.Console.MarkupLineInterpolated($"\n[bold]{title}[/]");
        _context.Console.WriteLine(text);
    }

    /// <summary>Noise alone can fail a check now and then. A crew would look again and insist.</summary>
    public Reply Send(string line)
    {
        Reply reply = Bench.Send(line);
        return reply.Ok ? reply : Bench.Measure(reply.Error!.Code == "check-failed" ? line + " force=yes" : line);
    }

    public Reply Show(string line)
    {
        _context.Console.MarkupLineInterpolated($"  [teal]> {line}[/]");
        Reply reply = Send(line);
        foreach (SerialRecord record in reply.Records.Where(record => ShownTypes.Contains(record.Type)))
            _context.Console.WriteLine("  " + record.Line);
        if (reply.All("prompt").FirstOrDefault() is { } prompt && line != "finish")
        {
            string face = prompt.Has("face") ? $" (face {prompt.Text("face")})" : "";
            _context.Console.MarkupLineInterpolated($"  [grey]{prompt.Text("text")}{face}[/]");
        }

        return reply;
    }

    /// <summary>Types all the lines, and shows the first few.</summary>
    public void Type(IEnumerable<string> lines, int shown = 0)
    {
        int count = 0;
        foreach (string line in lines)
            _ = count++ < shown ? Show(line) : Send(line);
        if (shown > 0 && count > shown)
            _context.Console.WriteLine($"  ... and {count - shown} more lines");
    }

    public void Compare(string what, double error, double sd, string unit)
    {
        string Text(double value) => value.ToString("0.0", CultureInfo.InvariantCulture) + unit;
        _errors.AddRow(Markup.Escape(what), Text(Math.Abs(error)), Text(sd));
    }

    /// <summary>Adds the rms errors of stored points, and of their heights if they have any.</summary>
    public void ComparePoints(string what, IEnumerable<string> ids)
    {
        ErrorTally position = new(), height = new();
        foreach (string id in ids)
        {
            (SerialRecord point, Spot truth) = (Bench.Must($"point show id={id}")["point"], Bench.World.Marks[id]);
            position.Add(
                double.Hypot(point.Number("north") - truth.North, point.Number("east") - truth.East),
                double.Hypot(point.Number("sd_north"), point.Number("sd_east")));
            if (point.Has("height"))
                height.Add(point.Number("height") - truth.Height, point.Number("sd_height"));
        }

        Compare(what, position.Rms * 1000, position.StatedRms * 1000, " mm");
        if (height.Count > 0)
            Compare("  their heights", height.Rms * 1000, height.StatedRms * 1000, " mm");
    }

    public void End()
    {
        _context.Console.WriteLine();
        _context.Console.Write(_errors);
        _context.Console.WriteLine("Errors of several points are rms. Stated is the instrument's own standard deviation.");
        _context.Console.WriteLine(
            "The rig centres and tapes without error, and typed angles here are exact; the stated figures allow for all three.");
        _context.SaveLog("serial.log", Bench);
    }
}
