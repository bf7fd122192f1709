using Alidade.Simulator.Link;
using Alidade.Simulator.Rig;
using static Alidade.Simulator.Demos.Crew;

namespace Alidade.Simulator.Demos;

/// <summary>Every kind of traverse, and the areas that follow from one.</summary>
public static class TraverseDemo
{
    public static void Run(DemoContext context)
    {
        var story = new SurveyStory(context, "Traverses");
        var crew = new TraverseCrew(story.Bench, faces: 2);
        crew.LayOut("A", ("C", 200, 400));
        crew.LayOut("A", ("T1", 60, 80), ("T2", 95, 70), ("T3", 40, 90), ("B", 80, 75), ("D", 150, 350));
        crew.Publish("A", "B", "C", "D");
        Connected(story, crew);
        Blunder(story, crew);
        Junction(story, crew);
        Compass(story, crew);
        Largest(story, crew);
        story.End();
    }

    private static void Connected(SurveyStory story, TraverseCrew crew)
    {
        story.Chapter(
            "A connected traverse by stadia", "From A to B in both faces. Side shots are ordinary shots, at any station.");
        story.Show("run traverse from=A backsight=C faces=2");
        story.Type(crew.Walk(["C", "A", "T1", "T2", "T3", "B", "D"], closes: true), shown: 7);
        string[] shots = [.. story.Bench.World.Marks.Keys.Where(id => id.StartsWith('T') && id.Contains('.'))];
        story.ComparePoints("Side shots before closing", shots);
        story.Show("finish");
        story.Show("confirm");
        story.ComparePoints("Side shots after closing", shots);
        story.ComparePoints("Stadia traverse", ["T1", "T2", "T3"]);
    }

    private static void Blunder(SurveyStory story, TraverseCrew crew)
    {
        story.Chapter(
            "A closed traverse from a field book", "The side from K2 was booked 10 m too long. The misclosure points along it.");
        crew.LayOut("A", ("K1", 300, 110), ("K2", 235, 95), ("K3", 170, 120), ("K4", 75, 100));
        double side = World.TrueDistance(story.Bench.World.Marks["K2"], story.Bench.World.Marks["K3"]);
        story.Show("run book-traverse from=A backsight=C share=difference");
        story.Type(
            crew.Book(["C", "A", "K1", "K2", "K3", "K4", "A", "C"], closes: true)
                .Select(line =>
                line.Replace($"K3 distance={Typed(side)}", $"K3 distance={Typed(side + 10)}", StringComparison.Ordinal)),
            shown: 3);
        story.Show("finish");
        story.Show($"take at=K2 distance={Typed(side)}");
        story.Show("finish");
        story.Send("confirm");
        story.ComparePoints("Closed traverse, corrected", ["K1", "K2", "K3", "K4"]);
        story.Show("calc area points=A,K1,K2,K3,K4");
        story.Show("calc centring offset=0.01 back=100");
    }

    private static void Junction(SurveyStory story, TraverseCrew crew)
    {
        story.Chapter("A junction", "Branches from A and B meet at J, which takes their weighted mean. Each then closes on it.");
        crew.LayOut("A", ("U1", 20, 90), ("J", 45, 100), ("V1", 80, 90));
        var oneFace = new TraverseCrew(story.Bench);
        story.Show("run traverse from=A backsight=C junction=J");
        story.Type(oneFace.Walk(["C", "A", "U1", "J"], closes: false, sideShots: false));
        story.Show("take from=B backsight=D");
        story.Type(oneFace.Walk(["D", "B", "V1", "J"], closes: false, sideShots: false));
        story.Show("finish");
        story.Send("confirm");
        story.ComparePoints("Junction and its branches", ["U1", "J", "V1"]);
    }

    private static void Compass(SurveyStory story, TraverseCrew crew)
    {
        story.Chapter("A compass traverse", "The instrument stands on every second point. The needle is read to half a degree.");
        crew.LayOut("A", ("W1", 100, 55), ("W2", 85, 60), ("W3", 70, 50), ("W4", 50, 60), ("W5", 40, 50));
        story.Show("run compass-traverse from=A declination=3.2 sd_bearing=0.15");
        story.Type(crew.WalkByCompass(["A", "W1", "W2", "W3", "W4", "W5", "B"], 3.2, 0.5), shown: 2);
        story.Show("finish");
        story.Send("confirm");
        story.ComparePoints("Compass traverse", ["W1", "W2", "W3", "W4", "W5"]);
    }

    private static void Largest(SurveyStory story, TraverseCrew crew)
    {
        story.Chapter(
            "The longest traverse", "40 taped sides round a wood, with a power cut before it closes, and the area within.");
        string[] ring = [.. Enumerable.Range(1, 39).Select(i => $"R{i}")];
        crew.LayOut("A", [.. ring.Select((id, i) => (id, 270 + (i * 9.0), 40.0))]);
        story.Show("run traverse from=A backsight=C");
        story.Type(new TraverseCrew(story.Bench, tapes: true)
            .Walk(["C", "A", .. ring, "A", "C"], closes: true, sideShots: false));
        story.Bench.PowerCycle();
        story.Show("finish");
        story.Send("confirm");
        story.ComparePoints("40 taped sides", ring);

        story.Show("run area");
        story.Type(ring.Prepend("A").Select(id => $"take id={id}"), shown: 1);
        SerialRecord area = story.Show("finish")["result"];
        story.Compare("Area within them", area.Number("area") - (40 * 40 * 40 / (4 * Math.Tan(Math.PI / 40))),
            area.Number("sd_area"), " m²");
    }
}
