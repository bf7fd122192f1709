using System.Globalization;
using Alidade.Simulator.Files;
using Alidade.Simulator.Link;
using Alidade.Simulator.Rig;
using Alidade.Tests.Support;

namespace Alidade.Tests.Rig;

public class CurveTests
{
    [Theory]
    [InlineData("precision", 60, 0)]
    [InlineData("magnetic", 900, 40)]
    [InlineData("budget", 1500, 80)]
    public void Each_preset_has_its_stated_curve_on_both_circles(string preset, double coarse, double fine)
    {
        var world = new World(RigSpec.Load(preset), seed: 4);

        Assert.Equal(double.Hypot(coarse, fine), Rms.OverATurn(world.HorizontalCircle.ErrorArcsec), 1e-6);
        Assert.Equal(double.Hypot(coarse, fine), Rms.OverATurn(world.VerticalCircle.ErrorArcsec), 1e-6);
        Assert.NotEqual(world.HorizontalCircle.ErrorArcsec(0), world.VerticalCircle.ErrorArcsec(0));
    }

    [Fact]
    public void Two_heads_cancel_the_odd_harmonics_and_a_reversed_circle_counts_down()
    {
        var circle = new Circle(new FirstAndSecondHarmonic(), heads: 2, reversed: true);

        Assert.Equal(36, circle.ErrorArcsec(0), 1e-9);
        Assert.Equal(360 - 0.11, circle.HeadDegrees(0, 0), 1e-9);
        Assert.Equal(360 - 179.91, circle.HeadDegrees(1, 0), 1e-9);
    }

    [Theory]
    [InlineData("precision")]
    [InlineData("budget")]
    public void The_certificate_corrects_readings_to_within_its_own_sd(string preset)
    {
        var bench = new Bench(RigSpec.Load(preset), seed: 2, firmware: _ => () => false);
        var line = SerialRecord.Parse(bench.Certificate()[0]);
        double[] terms = [.. line.Text("terms").Split(',').Select(term => double.Parse(term, CultureInfo.InvariantCulture))];

        double left = Rms.OverATurn(angle =>
        {
            double reading = bench.World.HorizontalCircle.HeadDegrees(0, angle);
            double correction = terms.Select((term, i) =>
                term * Math.Cos((((i / 2) + 1) * double.DegreesToRadians(reading)) - (i % 2 * Math.PI / 2))).Sum();
            return (Arc.Wrap180(reading - angle) * 3600) - correction;
        });
        Assert.Equal(line.Number("sd"), left, 0.02);
        Assert.InRange(left, 0.9 * bench.World.Spec.FineCurveArcsec, (1.1 * bench.World.Spec.FineCurveArcsec) + 0.02);
    }

    [Fact]
    public void The_aneroid_constants_undo_its_errors_by_the_formula_of_paragraph_21()
    {
        Aneroid aneroid = new World(RigSpec.Precision, seed: 5).Aneroid;
        (double a, double b, double c) = aneroid.Constants();
        double reduced = aneroid.ReadingHpa(880, -4) + (a * -4);

        Assert.Equal(880, reduced + (b * (1000 - reduced)) + c, 1e-9);
        Assert.Equal(0.015, Math.Abs(a), 1e-12);
    }

    [Fact]
    public void A_table_whose_reference_runs_backwards_gives_the_curve_it_was_made_from()
    {
        // The sample's reading is too large by 0.2° · sin(2 · reading).
        IErrorCurve curve = RigSpec.Budget.WithEncoderCurve(Repository.PathTo("tests/Samples/encoder-curve.csv")).HorizontalCurve;

        Assert.Equal(720, curve.ArcsecAt(44.8), 0.5);
        Assert.Equal(-720, curve.ArcsecAt(315.2), 0.5);
    }

    [Fact]
    public void Recorded_curves_have_the_rms_of_their_tables()
    {
        string[] files = Directory.GetFiles(Repository.SharedData("encoder-curves"), "*.csv");
        Assert.Equal(4, files.Length);
        foreach (string file in files)
        {
            double[] raw = [.. File.ReadLines(file).Skip(1).Select(line => line.Split(','))
                .Select(cells => (Parse(cells[0]) * 360 / 16384) - Parse(cells[1]))];
            double[] errors = [.. raw.Select(error => Math.IEEERemainder(error - raw[0], 360) * 3600)];
            double mean = errors.Average(), expected = Rms.Of(errors.Select(error => error - mean));

            Assert.Equal(expected, Rms.OverATurn(RigSpec.Budget.WithEncoderCurve(file).HorizontalCurve.ArcsecAt), expected / 100);
        }

        static double Parse(string text) => double.Parse(text, CultureInfo.InvariantCulture);
    }

    [Theory]
    [InlineData("a,b\n1,2\n", "count and reference_deg")]
    [InlineData("count,reference_deg\n", "whole turn")]
    [InlineData("count,reference_deg\n0,0\n4000,90\n", "whole turn")]
    [InlineData("count,reference_deg\n0,0\n1,x\n", "line 3")]
    [InlineData("count,reference_deg\n0,0,5\n", "decimal commas")]
    public void A_bad_table_is_refused_with_the_cause(string text, string message)
    {
        using var scratch = new Scratch();
        Assert.Contains(
            message, Assert.Throws<InputException>(() => RigSpec.Budget.WithEncoderCurve(scratch.Write("c.csv", text))).Message);
    }

    private sealed class FirstAndSecondHarmonic : IErrorCurve
    {
        public double ArcsecAt(double circleDegrees) =>
            (360 * double.CosPi(circleDegrees / 180)) + (36 * double.CosPi(circleDegrees / 90));
    }
}
