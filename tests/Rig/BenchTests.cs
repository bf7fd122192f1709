using System.Text;
using Alidade.Hal;
using Alidade.Simulator.Link;
using Alidade.Simulator.Rig;

namespace Alidade.Tests.Rig;

/// <summary>The board and the bench under a firmware so small that what it must say is plain.</summary>
public class BenchTests
{
    private int _turns;

    [Fact]
    public void A_50_kB_line_arrives_whole_unless_the_buffer_overflows()
    {
        Bench bench = Start();
        Assert.Equal(50_000, bench.Send(new string('x', 50_000))["got"].Number("bytes"));

        bench.Break("serial-overflow");
        Assert.InRange(bench.Send(new string('x', 50_000))["got"].Number("bytes"), 0, 2048);
        Assert.Equal(50, bench.Send(new string('x', 100))["got"].Number("bytes"));
    }

    [Fact]
    public void Noise_damages_some_bytes_until_it_is_mended()
    {
        Bench bench = Start();
        string line = new('a', 400);
        bench.Break("serial-noise");
        bench.Send(line);
        Assert.InRange(bench.Flash.Snapshot()["lines"].Count(b => b != 'a'), 5, 40);

        bench.Mend("serial-noise");
        bench.Send(line);
        Assert.EndsWith(line, Encoding.Latin1.GetString(bench.Flash.Snapshot()["lines"]));
    }

    [Fact]
    public void A_firmware_that_never_answers_is_a_timeout() =>
        Assert.Throws<TimeoutException>(() => new Bench(RigSpec.Precision, 1, firmware: _ => () => false).Send("hello"));

    [Fact]
    public void Nothing_is_heard_after_a_power_cut_and_the_restart_loses_the_clock()
    {
        Bench bench = Start();
        Assert.True(bench.Board.Clock.UtcSeconds > 1_700_000_000);
        bench.Flash.CutPowerAfter(2);
        Assert.Throws<PowerCutException>(() => bench.Send("hello"));
        Assert.Empty(bench.Transcript);

        bench.PowerCycle();
        Assert.True(bench.Send("again").Ok);
        Assert.Equal("heagain"u8.ToArray(), bench.Flash.Snapshot()["lines"]);
        Assert.Equal(0, bench.Board.Clock.UtcSeconds);
    }

    [Fact]
    public void A_quiet_hour_is_about_a_turn_a_second()
    {
        Bench bench = Start();
        bench.Wait(TimeSpan.FromHours(1));

        Assert.InRange(_turns, 3500, 3800);
        Assert.Equal(3600, bench.World.Time.Elapsed.TotalSeconds, 0.05);
    }

    [Fact]
    public void Two_instruments_share_the_weather_but_not_their_clocks_or_offsets()
    {
        Weather weather = Weather.Drifting(9);
        var terrain = new Terrain(9);
        var home = new Bench(RigSpec.Precision, 1, firmware: Counter, terrain: terrain, weather: weather);
        var rover = new Bench(
            RigSpec.Precision, 2, firmware: Counter, terrain: terrain, weather: weather, clockOffset: TimeSpan.FromMinutes(5));

        Assert.Equal(home.World.Air, rover.World.Air);
        Assert.Equal(300, rover.Board.Clock.UtcSeconds - home.Board.Clock.UtcSeconds);
        Assert.NotEqual(home.World.Aneroid, rover.World.Aneroid);
    }

    [Fact]
    public void The_tilt_sensor_has_x_along_the_sight_and_y_to_its_left()
    {
        RigSpec spec = RigSpec.Precision.WithoutNoise() with { FixedMislevelArcsec = 1000, CollimationArcsec = 0 };
        var world = new World(spec, 3);
        var board = new SimulatedBoard(world, 3);
        var sensor = new Scl3300(board.TiltBus, board.Clock);
        world.TurnTo(10, 90);
        for (int i = 0; i < 100 && sensor.Read() != SensorStatus.Ok; i++)
            board.Clock.Sleep(10);

        double ahead = 90 - world.Sight.ZenithDegrees;
        world.TurnBy(-90);
        double left = 90 - world.Sight.ZenithDegrees;
        Assert.Equal((ahead * 3600) + spec.TiltZeroXArcsec, sensor.XDegrees * 3600, 10.0);
        Assert.Equal((left * 3600) + spec.TiltZeroYArcsec, sensor.YDegrees * 3600, 10.0);
    }

    [Fact]
    public void Every_fault_can_be_caused_and_ended()
    {
        RigSpec spec = RigSpec.Precision with { Chips = RigSpec.Precision.Chips with { HorizontalHeads = 2, VerticalHeads = 2 } };
        var bench = new Bench(spec, 1, firmware: Counter);
        foreach (string fault in Faults.Names)
        {
            bench.Break(fault);
            bench.Mend(fault);
            Assert.Equal(5, bench.Must("hello")["got"].Number("bytes"));
        }
    }

    [Theory]
    [InlineData("@mark A north=5030 east=2040 height=510", "ok")]
    [InlineData("@AIM bearing=10 distance=50 FACE=2", "ok")]
    [InlineData("@help", "ok")]
    [InlineData("@walk bearing=10 distance=50", "ok")]
    [InlineData("@fly", "error unknown-command")]
    [InlineData("@aim nowhere", "error not-found")]
    [InlineData("@aim north=1", "error missing-value")]
    [InlineData("@turn sideways=1", "error unknown-key")]
    [InlineData("@wait NaN", "error bad-value")]
    [InlineData("@wait 1e30", "error bad-value")]
    [InlineData("@staff bearing=0 distance=0", "error bad-value")]
    [InlineData("@break hz2-frozen", "error bad-value")]
    [InlineData("@certificate", "ok")]
    public void An_at_line_gets_exactly_one_final_line(string line, string final) =>
        Assert.StartsWith(final, Assert.Single(Type(line), Reply.IsFinal));

    [Fact]
    public void Lines_end_in_any_way_and_a_level_staff_at_100_m_shows_one_metre()
    {
        string[] lines = Type("a\rbb\r\n\n@setup north=0 east=0 height=0\n@staff north=100 east=0 height=0\nccc");

        Assert.Equal(
            ["got bytes=1", "got bytes=2", "got bytes=3"], lines.Where(line => line.StartsWith("got", StringComparison.Ordinal)));
        Assert.Contains("staff upper=2.0000 middle=1.5000 lower=1.0000", lines);
        Assert.Equal(5, lines.Count(Reply.IsFinal));
    }

    private string[] Type(string text)
    {
        var lines = new List<string>();
        var session = new Session(Start(), bytes => lines.Add(Encoding.UTF8.GetString(bytes).TrimEnd()));
        session.Take(Encoding.UTF8.GetBytes(text));
        session.End();
        return [.. lines];
    }

    private Bench Start() => new(RigSpec.Precision.WithoutNoise(), 1, firmware: Counter);

    /// <summary>
    /// Stores the start of each line and says how long it was. Like a careful firmware, it survives any exception.
    /// </summary>
    private Func<bool> Counter(IBoard board)
    {
        var line = new List<byte>();
        byte[] input = new byte[1];
        return () =>
        {
            _turns++;
            if (board.Serial.Read(input) == 0)
                return false;
            if (input[0] is not ((byte)'\r' or (byte)'\n'))
            {
                line.Add(input[0]);
            }
            else if (line.Count > 0)
            {
                _ = Record.Exception(() => board.Flash.Append("lines", [.. line], Math.Min(line.Count, 400)));
                foreach (byte[] answer in new[] { $"got bytes={line.Count}\r\n", "ok\r\n" }.Select(Encoding.UTF8.GetBytes))
                    board.Serial.Write(answer, answer.Length);
                line.Clear();
            }

            return true;
        };
    }
}
