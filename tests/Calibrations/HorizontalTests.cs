using Alidade.Simulator.Demos;
using Alidade.Simulator.Link;
using Alidade.Simulator.Rig;
using Alidade.Tests.Support;

namespace Alidade.Tests.Calibrations;

public class HorizontalTests
{
    private static readonly double[] UnevenBearings = [0, 37, 95, 128, 171, 236, 262, 319];

    [Fact]
    public void Too_few_pointings_are_kept_and_the_next_step_is_named()
    {
        Bench bench = Benches.Calibrated(RigSpec.Magnetic);
        string before = bench.CalibrationLine();
        bench.SightSets(1, sets: 2);

        bench.Refuses("finish", "not-ready", "Too few pointings", "Set 3: turn the base");
        bench.Refuses("confirm", "not-ready");
        Assert.Equal(before, bench.CalibrationLine());
        Assert.Equal(33, bench.StepAfterRestart());
    }

    [Theory]
    [InlineData(0, "has not been turned")]
    [InlineData(180, "repeats the readings of set 1")]
    public void A_base_that_was_not_turned_is_refused_at_once(double turn, string advice)
    {
        Bench bench = Benches.Calibrated(RigSpec.Precision);
        string before = bench.CalibrationLine();
        bench.SightSets(1, sets: 1);
        bench.World.TurnBase(turn);
        bench.World.AimAt(bench.DistantMarks(1)[0]);

        bench.Refuses("take", "check-failed", advice, "Turn ");
        Assert.Equal(before, bench.CalibrationLine());
        Assert.Equal(17, bench.StepAfterRestart());
    }

    [Fact]
    public void Small_turns_cannot_separate_the_harmonics_and_more_sets_mend_it()
    {
        Bench bench = Benches.Uncalibrated(RigSpec.Magnetic);
        bench.Must("run hz-circle");
        foreach (double turn in new[] { 0, 4.5, 4.5 })
            Set(bench, turn, UnevenBearings);
        bench.Refuses("finish", "no-solution", "cannot tell harmonic", "take another set");

        foreach (double turn in new double[] { 64, 41, 107 })
            Set(bench, turn, UnevenBearings);
        bench.FinishAndConfirm();
        Assert.InRange(new CircleErrors(bench).HorizontalRms, 0, 70);
    }

    [Theory]
    [InlineData(45, "harmonic 8")]
    [InlineData(5, "harmonic 2")]
    public void Marks_that_hide_a_harmonic_are_refused_in_the_first_round(double spacing, string named)
    {
        Bench bench = Benches.Uncalibrated(RigSpec.Precision);
        bench.Must("run hz-circle");
        for (int mark = 0; mark < 8; mark++)
        {
            bench.World.AimAt(bench.MarkAt(mark * spacing, 0, 500));
            if (mark < 7)
                bench.Measure("take");
        }

        bench.Refuses("take", "check-failed", named, "another last mark");
    }

    [Fact]
    public void Another_mark_or_the_wrong_face_is_refused_at_once()
    {
        Bench bench = Benches.Calibrated(RigSpec.Budget);
        string before = bench.CalibrationLine();
        Spot[] marks = bench.DistantMarks(1);
        bench.SightSets(1, sets: 1);
        bench.World.TurnBase(70);
        bench.World.AimAt(marks[0]);
        bench.Measure("take");

        bench.World.AimAt(marks[2]);
        bench.Refuses("take", "check-failed", "not mark 2", "° left", "Sight it");
        bench.World.AimAt(marks[1], face: 2);
        bench.Refuses("take", "check-failed", "face II");
        bench.Refuses("take hz=10 zenith=90", "bad-value", "Leave out");
        bench.World.AimAt(marks[1]);
        Assert.Equal(19, bench.Measure("take")["prompt"].Number("step"));
        Assert.Equal(before, bench.CalibrationLine());
    }

    [Theory]
    [InlineData("precision", 30, 1, false, 2)]
    [InlineData("precision", 3600, 3, true, 2)]
    [InlineData("budget", 1800, 1, false, 110)]
    [InlineData("budget", 7200, 3, true, 110)]
    public void Bad_pointings_are_named_and_left_out(string preset, double seconds, int count, bool bothFaces, double leftSeconds)
    {
        (int Set, int Mark)[] bad = [.. new[] { (3, 5), (1, 2), (6, 7) }.Take(count)];
        Bench bench = Benches.Uncalibrated(RigSpec.Load(preset));
        bench.SightSets(1, instead: (set, mark, face, spot) =>
            bad.Contains((set, mark)) && (bothFaces || face == 2) ? Beside(spot) : spot);

        Reply reply = bench.Must("finish");
        Assert.Equal(bad.Order(), reply.All("left-out").Select(named => ((int)named.Number("set"), (int)named.Number("mark")))
            .Order());
        Assert.Contains("suspect", reply["result"].Warnings());
        Assert.DoesNotContain("hz_terms_sec", bench.CalibrationLine());
        bench.Must("confirm");
        Assert.InRange(new CircleErrors(bench).HorizontalRms, 0, leftSeconds);

        Spot Beside(Spot spot) =>
            bench.MarkAt(World.TrueBearing(bench.World.Station, spot) + (seconds / 3600), 0,
                World.TrueDistance(bench.World.Station, spot))
                with
            { Height = spot.Height };
    }

    [Fact]
    public void A_power_cut_loses_only_the_pointing_in_hand()
    {
        Bench bench = Benches.Calibrated(RigSpec.Precision);
        string before = bench.CalibrationLine();
        bench.Must("run hz-circle");
        foreach (double turn in new double[] { 0, 64, 41 })
            Set(bench, turn, UnevenBearings);
        bench.World.TurnBase(107);
        bench.World.AimAt(bench.MarkAt(0, 1, 500));
        bench.Flash.CutPowerAfter(9);
        Assert.Throws<PowerCutException>(() => bench.Send("take"));

        SerialRecord prompt = bench.PowerCycle().Select(SerialRecord.Parse).Last(record => record.Type == "prompt");
        Assert.Equal(49, prompt.Number("step"));
        Assert.StartsWith("Set 4: turn the base", prompt.Text("text"));
        Assert.Equal(before, bench.CalibrationLine());
        foreach (double turn in new double[] { 0, 52, 83 })
            Set(bench, turn, UnevenBearings);
        Assert.Equal(96, bench.FinishAndConfirm().Number("pointings"));
        Assert.InRange(new CircleErrors(bench).HorizontalRms, 0, 2);
        bench.Must("cal restore");
        Assert.Equal(before, bench.CalibrationLine());
    }

    [Fact]
    public void Changed_encoders_stop_the_result_from_being_stored()
    {
        Bench bench = Benches.Uncalibrated(RigSpec.Precision);
        bench.SightSets(1, sets: 3);
        bench.Must("finish");
        bench.Must("set hz_reverse=yes");
        bench.Refuses("confirm", "not-ready", "Set them back");
    }

    [Fact]
    public void A_job_shot_uncalibrated_is_right_once_reduced_again()
    {
        Bench bench = Benches.Uncalibrated(RigSpec.Magnetic with { StaffErrorMm = 0, StaffStepMm = 0 });
        Spot a = bench.World.Station, b = bench.World.Terrain.From(a, 0, 200);
        Spot[] feet = [.. Enumerable.Range(1, 6).Select(i => bench.World.Terrain.From(a, 50 * i, 80))];
        bench.AddPoint("A", a);
        bench.AddPoint("B", b);
        bench.Occupy("A", a);
        bench.Backsight("B", b);
        for (int i = 0; i < feet.Length; i++)
            bench.Stadia($"P{i}", feet[i]);
        Assert.True(WorstMiss() > 0.3);

        bench.CalibrateItself(1);
        bench.Must("job reduce calibration=current");
        Assert.InRange(WorstMiss(), 0, 0.07);

        double WorstMiss() => bench.Must("point list").All("point").Where(point => point.Text("id")[0] == 'P').Max(point =>
        {
            Spot foot = feet[point.Text("id")[1] - '0'];
            return double.Hypot(double.Hypot(point.Number("north") - foot.North, point.Number("east") - foot.East),
                point.Number("height") - foot.Height);
        });
    }

    private static void Set(Bench bench, double turn, double[] bearings)
    {
        bench.World.TurnBase(turn);
        foreach ((double bearing, int face) in bearings.Select(each => (each, 1))
            .Concat(bearings.Reverse().Select(each => (each, 2))))
        {
            bench.World.AimAt(bench.MarkAt(bearing, 1, 500), 0, face);
            bench.Measure("take");
        }
    }
}
