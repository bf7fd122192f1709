using Alidade.Simulator.Link;
using Alidade.Simulator.Rig;
using static Alidade.Simulator.Demos.Crew;

namespace Alidade.Simulator.Demos;

/// <summary>A tunnel's axis from a chain of triangles, an eccentric station, and the small jobs.</summary>
public static class TriangulationDemo
{
    public static void Run(DemoContext context)
    {
        var story = new SurveyStory(context, "Triangulation");
        var crew = new TraverseCrew(story.Bench, tapes: true);
        crew.LayOut("A", ("B", 0, 212.345));
        crew.LayOut("A", ("C", 61.8, 377.9), ("D", 150.1, 364.9), ("E", 36.5, 339.9));
        crew.Publish("A");
        Chain(story, crew);
        Eccentric(story, crew);
        SmallJobs(story, crew);
        Largest(story);
        story.End();
    }

    private static void Chain(SurveyStory story, TraverseCrew crew)
    {
        IReadOnlyDictionary<string, Spot> marks = story.Bench.World.Marks;
        story.Chapter(
            "A tunnel from A to E", "Its ends cannot see each other. Three triangles tie them to the taped baseline AB.");
        story.Show("run triangulation from=A to=B distance=212.345 bearing=0");
        story.Type(["take id=C", "take id=D a=A b=C", "take id=E a=C b=D"]);
        crew.MeasureRound("B", story.Show);
        foreach (string station in new[] { "A", "C", "D", "E" })
            crew.MeasureRound(station, story.Send);
        SerialRecord axis = story.Show("finish")["result"];
        story.Send("confirm");
        story.ComparePoints("The chain's points", ["C", "D", "E"]);
        double turned = axis.Number("bearing") - World.TrueBearing(marks["A"], marks["E"]);
        story.Compare("The tunnel's bearing", turned * 3600, axis.Number("sd_bearing") * 3600, "″");
        CompareLength(story, "The tunnel's length", axis, "distance", "A", "E");
    }

    private static void Eccentric(SurveyStory story, TraverseCrew crew)
    {
        World world = story.Bench.World;
        story.Chapter(
            "Beside the mark", "A mast stands on A, so the instrument stands 4 m away at X, and sights the mast and then B.");
        crew.LayOut("A", ("X", 250, 4));
        story.Show("run eccentric-point id=X known=A far=B");
        story.Show("take distance=4");
        MeasureAngle(story, crew, "X", "A", "B");
        story.Show("finish");
        story.Send("confirm");
        story.ComparePoints("The eccentric station", ["X"]);

        string angle = Typed(TraverseCrew.TrueAngle(world.Marks["X"], world.Marks["A"], world.Marks["B"]));
        story.Show($"calc eccentric-station offset=4 distance=212.345 angle={angle}");
        story.Send($"calc eccentric-target offset=4 distance=212.345 angle={angle}");
        story.Send($"calc eccentric-point known=X far=B find=mark offset=4 angle={angle}");
    }

    private static void SmallJobs(SurveyStory story, TraverseCrew crew)
    {
        IReadOnlyDictionary<string, Spot> marks = story.Bench.World.Marks;
        string Length(string from, string to) => Typed(World.TrueDistance(marks[from], marks[to]));
        story.Chapter("Small jobs", "The distance CD as if both lay across a river, then D from the triangle ABC, then areas.");
        story.Show("run unreachable-distance");
        story.Show("take distance=212.345");
        foreach (string[] sights in "A B C,A B D,B C A,B D A".Split(',').Select(text => text.Split(' ')))
            MeasureAngle(story, crew, sights[0], sights[1], sights[2]);
        CompareLength(story, "CD, unreachable", story.Show("finish")["result"], "cd", "C", "D");

        story.Show("run triangle-resection");
        story.Type([$"take distance={Length("A", "B")}", $"take distance={Length("B", "C")}"]);
        foreach (string[] sights in "B C A,D A B,D B C".Split(',').Select(text => text.Split(' ')))
            MeasureAngle(story, crew, sights[0], sights[1], sights[2]);
        CompareLength(story, "BD, by resection", story.Show("finish")["result"], "bd", "B", "D");

        story.Send("calc unreachable-distance ab=120 bac=57.2 bad=21.5 abc=53.9 abd=78.2");
        story.Send("calc triangle-resection ab=100 bc=100 cba=120 adb=45 bdc=45");
        story.Show("calc triangle-area ba=40 bc=50 angle=84.5");
        story.Show("calc diagonal-area ac=60 bd=30 angle=63.4");
    }

    private static void Largest(SurveyStory story)
    {
        story.Chapter(
            "At full size", "A typed chain of 16 equal triangles, a polygon of 24 equal sides, and a saw of 80 corners.");
        story.Send("run triangulation from=A to=B");
        story.Type(Enumerable.Range(1, 16).Select(i => $"take id=P{i} angle_a=60 angle_b=60 angle_new=60"));
        SerialRecord chain = story.Send("finish")["result"];
        story.Send("confirm");
        story.Compare("The long chain", (chain.Number("distance") - (212.345 * Math.Sqrt(73))) * 1000,
            chain.Number("sd_distance") * 1000, " mm");

        story.Show("run polygon");
        story.Type(Enumerable.Range(0, 48).Select(i => i % 2 == 0 ? "take angle=165" : "take distance=30"), shown: 2);
        SerialRecord polygon = story.Show("finish")["result"];
        story.Compare("The polygon's area", polygon.Number("area") - (6 * 30 * 30 / Math.Tan(Math.PI / 24)),
            polygon.Number("sd_area"), " m²");

        // The teeth lean over one another, which makes the search for a crossing work hardest.
        story.Type(Enumerable.Range(0, 78).Select(i => $"point add id=Z{i} north={i + (i % 2 * 200)} east={i % 2 * 100}"));
        story.Type(["point add id=Z78 north=78 east=0", "point add id=Z79 north=0 east=-10", "run area"]);
        story.Type(Enumerable.Range(0, 80).Select(i => $"take id=Z{i}"));
        story.Show("finish");
    }

    private static void MeasureAngle(SurveyStory story, TraverseCrew crew, string at, string from, string to)
    {
        story.Bench.World.SetUp(story.Bench.World.Marks[at], 1.5);
        story.Send("take" + crew.Sight(from, 1, measures: false));
        story.Send("take" + crew.Sight(to, 1, measures: false));
    }

    private static void CompareLength(SurveyStory story, string what, SerialRecord result, string key, string from, string to)
    {
        double truth = World.TrueDistance(story.Bench.World.Marks[from], story.Bench.World.Marks[to]);
        story.Compare(what, (result.Number(key) - truth) * 1000, result.Number("sd_" + key) * 1000, " mm");
    }
}
