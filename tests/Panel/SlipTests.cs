using Alidade.Panel;
using Alidade.Simulator.Demos;
using Alidade.Simulator.Link;
using Alidade.Tests.Support;

namespace Alidade.Tests.Panel;

/// <summary>What a new user does that the manual does not say.</summary>
public class SlipTests
{
    private readonly PanelBench _rig = new PanelBench().OnStation();

    [Theory]
    [InlineData("175015001250", "upper", 1.75)]
    [InlineData("D 25*3", "typed_distance", 25.3)]
    public void The_trigger_stores_what_is_typed(string keys, string key, double value)
    {
        _rig.Press(keys);

        Assert.Equal(value, Assert.Single(Trigger()).Number(key));
    }

    [Theory]
    [InlineData("17501500", "1250D", "shot")]
    [InlineData("#52 7 D 120 D", "85 D D", "point")]
    public void The_trigger_drops_nothing_that_is_half_typed(string begun, string rest, string stored)
    {
        _rig.Press(begun);

        Assert.Empty(Trigger());
        Assert.Equal(stored, Assert.Single(_rig.Press(rest)).Type);
    }

    [Fact]
    public void A_staff_reading_may_be_typed_with_its_point() =>
        Assert.Equal(1.25, Assert.Single(_rig.Press("1*750 1*500 1*250 D")).Number("lower"));

    [Fact]
    public void A_step_that_needs_more_than_the_hairs_asks_for_the_rest()
    {
        _rig.Press(Keystrokes.For("run traverse from=A backsight=B") + "1*5 D D");
        _rig.World.TurnBy(90);
        _rig.Press(Keystrokes.Home + "D 175015001250D D");

        SerialRecord side = Assert.Single(_rig.Press("7 D D"), record => record.Type == "side");

        Assert.Equal("7", side.Text("to"));
        Assert.Equal(50, side.Number("distance"), 0.5);
    }

    [Fact]
    public void The_units_change_at_once_and_the_encoders_only_after_asking()
    {
        Assert.Equal("gon", Assert.Single(_rig.Press("#81 3 D D")).Text("angle_unit"));

        Assert.Empty(_rig.Press(Keystrokes.Home + "#82 5 D D D D"));
        Assert.Equal("as5048a", Assert.Single(_rig.Press("1"), record => record.Type == "settings").Text("encoder"));
    }

    [Fact]
    public void A_refusal_names_keys_and_not_serial_commands()
    {
        _rig.Bench.Must("job new name=empty");

        Assert.Equal("There is no station. On the first screen press # 1.", KeyAdvice.For(_rig.Bench.Send("shot").Error.Text));
    }

    [Fact]
    public void Every_reworded_advice_is_still_given()
    {
        string source = string.Concat(Directory.EnumerateFiles(Repository.PathTo("firmware"), "*.cs", SearchOption.AllDirectories)
            .Where(path => Path.GetFileName(path) != "KeyAdvice.cs").Select(File.ReadAllText));

        Assert.All(KeyAdvice.Pairs.Split('|').Chunk(2),
            pair => Assert.True(source.Contains(pair[0], StringComparison.Ordinal), pair[0]));
    }

    private SerialRecord[] Trigger() =>
        [.. _rig.Bench.PressTrigger().Concat(_rig.Bench.Wait(TimeSpan.FromSeconds(2))).Select(SerialRecord.Parse)];
}
