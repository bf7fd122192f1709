using System.Text;
using Alidade.Simulator.Office;
using Alidade.Simulator.Office.Adjustment;
using Alidade.Simulator.Office.Adjustment.Report;
using Alidade.Simulator.Office.Formats;
using Alidade.Simulator.Office.Mapping;
using Alidade.Simulator.Rig;
using Alidade.Survey;
using Spectre.Console;

namespace Alidade.Simulator.Demos;

/// <summary>The evening after the field day: all that it uses is the serial log, as the commands would read it.</summary>
public sealed class FieldDayOffice
{
    public const string LogName = "serial.log";
    private const double IntervalMetres = 1;

    private readonly FieldBook _book;

    public FieldDayOffice(Bench bench)
    {
        byte[] log = Encoding.UTF8.GetBytes(string.Join('\n', bench.Transcript) + "\n");
        _book = SurveyFile.Parse(log, LogName, new ReadOptions { Job = "hill" });
        Plan = Plan.Of(_book, new PlanOptions { Interval = IntervalMetres });
        ContourRms = Misfit(Plan.Contours, bench.World.Terrain);
    }

    public Plan Plan { get; }

    /// <summary>The true ground's height less the contour's, over the whole length of all contours.</summary>
    public double ContourRms { get; }

    public void Present(DemoContext context)
    {
        AdjustmentResult adjusted = Adjuster.Adjust(BookNetwork.From(_book));
        context.Console.WriteLine(
            $"Adjustment: {adjusted.Equations} observations, {adjusted.DegreesOfFreedom} degrees of freedom, "
            + $"{adjusted.Suspects.Count} suspect. {Wording.Verdict(adjusted)}");
        context.Save("report.html", AdjustmentReport.Html(adjusted, LogName));

        var sheet = new MapSheet(Plan, "A simulated hill");
        context.Console.WriteLine($"Map: {sheet.Summary}.");
        context.Console.WriteLine(
            $"The contours are {ContourRms:0.00} m from the true ground, rms: "
                + $"{ContourRms / Plan.Interval:0.00} of their interval.");
        context.Save("map.svg", MapSvg.Write(sheet));
    }

    private static double Misfit(IEnumerable<Contour> contours, Terrain terrain)
    {
        double squares = 0, length = 0;
        foreach (Contour contour in contours)
        {
            foreach ((Position a, Position b) in contour.Path.Zip(contour.Path.Skip(1)))
            {
                double piece = Plane.Distance(a, b), steps = Math.Ceiling(piece);
                for (double step = 0.5; step < steps; step++)
                {
                    double truth =
                        terrain.HeightAt(double.Lerp(a.North, b.North, step / steps), double.Lerp(a.East, b.East, step / steps));
                    squares += Math.Pow(truth - contour.Height, 2) * piece / steps;
                }

                length += piece;
            }
        }

        return Math.Sqrt(squares / length);
    }
}
