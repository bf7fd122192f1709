using Alidade.Panel;
using Alidade.Simulator.Demos;
using Alidade.Simulator.Rig;
using Alidade.Tests.Support;

namespace Alidade.Tests.Panel;

/// <summary>What the glass shows, against pictures in Pictures/. ALIDADE_REWRITE=1 draws them anew: look at them then.</summary>
public class PictureTests
{
    private const string LongName = "Wasserturm_am_Großen_Müggelsee_W";

    private static readonly Dictionary<string, string> Scenes = new()
    {
        ["home"] = "",
        ["staff"] = "175015",
        ["shot"] = "175015001250D",
        ["refused"] = "175016001250D",
        ["bubble"] = "B",
        ["barometer"] = Keystrokes.For("baro start id=A temp=12") + Keystrokes.Home + "BB",
        ["plan"] = "A",
        ["menu"] = "#",
        ["form"] = "#1*",
        ["points"] = "#51",
        ["delete-job"] = "#631",
        ["program"] = Keystrokes.For("run two-face"),
        ["stake-out"] = Keystrokes.For("run stake id=9") + Keystrokes.Home + "D 175015001250D D",
        ["note"] = null,
    };

    public static TheoryData<string> Names => [.. Scenes.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void A_screen_looks_as_it_should(string name)
    {
        string path = Repository.PathTo($"tests/Panel/Pictures/{name}.txt"), picture = Play(Surveyed(), name).Picture();
        if (Environment.GetEnvironmentVariable("ALIDADE_REWRITE") == "1")
            File.WriteAllText(path, picture);

        Assert.Equal(File.ReadAllText(path), picture);
    }

    [Fact]
    public void Every_screen_has_a_picture()
    {
        IEnumerable<Type> screens = typeof(Screen).Assembly.GetTypes().Where(type => type.IsSubclassOf(typeof(Screen)) && !type.IsAbstract);

        Assert.Empty(screens.Except(Scenes.Keys.Select(name => Play(Surveyed(), name).Panel.Current.GetType())));
    }

    [Fact]
    public void Both_display_chips_show_the_same() =>
        Assert.Equal(Surveyed().Picture(), Surveyed(new PanelBench(DisplayKind.Sh1106)).Picture());

    [Theory]
    [InlineData("angle_unit=deg length_unit=m pressure_unit=hpa")]
    [InlineData("angle_unit=dms length_unit=ft pressure_unit=mmhg")]
    [InlineData("angle_unit=gon length_unit=ft pressure_unit=hpa")]
    public void No_text_is_cut_off_with_long_names_grid_coordinates_and_any_unit(string units)
    {
        foreach (string name in Scenes.Keys)
        {
            PanelBench rig = new(origin: new Spot(9_999_000, -32_500_000, 2900));
            rig.Bench.Must($"job new name={LongName}");
            Surveyed(rig).Bench.Must($"shot id={LongName} code={LongName} distance=12345.678");
            (rig.Panel.NextId, rig.Panel.Code) = (LongName[1..] + "2", LongName);
            rig.Bench.Must("set " + units);
            rig.World.TurnTo(359.99999, 271);

            Play(rig, name);
            for (int page = 0; page < 4; page++)
            {
                rig.Bench.Wait(TimeSpan.FromSeconds(2));
                rig.Press(rig.Panel.Current is PagedScreen ? "B" : "");
            }

            Assert.True(rig.Panel.Canvas.CutOff == 0, $"{name}:\n{rig.Picture()}");
        }
    }

    [Fact]
    public void The_canvas_counts_text_that_does_not_fit()
    {
        var canvas = new Canvas();

        canvas.Text(0, 1, new string('x', Canvas.Columns));
        canvas.Large(1, 127, "1234567890123");

        Assert.Equal(2, canvas.CutOff);
    }

    [Theory]
    [InlineData("one two three", 7, "one two|three")]
    [InlineData("uncalibrated,knocked", 14, "uncalibrated,|knocked")]
    [InlineData("abcdefghij k", 4, "abcd|efgh|ij k")]
    public void Wrapping_loses_no_letter(string text, int columns, string rows) =>
        Assert.Equal(rows.Split('|'), TextLayout.Wrap(text, columns));

    private static PanelBench Surveyed(PanelBench rig = null)
    {
        rig = (rig ?? new PanelBench()).OnStation();
        for (int i = 1; i <= 24; i++)
            rig.Bench.Stadia($"{i}", rig.World.Terrain.From(rig.World.Station, 15 * i, 60 + (25 * Math.Sin(i * 0.5))), code: "FENCE");
        rig.Panel.Code = "FENCE";
        rig.World.AimAt(rig.World.Terrain.From(rig.World.Station, 123.4567, 50), 1.5);
        rig.Press("C");
        return rig;
    }

    private static PanelBench Play(PanelBench rig, string name)
    {
        if (Scenes[name] is { } keys)
            rig.Press(keys);
        else
            rig.Bench.PowerCycle();
        rig.Bench.Wait(TimeSpan.FromSeconds(1));
        return rig;
    }
}
