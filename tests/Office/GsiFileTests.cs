using Alidade.Simulator.Office;
using Alidade.Survey;
using Alidade.Tests.Support;
using Angle = Alidade.Numerics.Angle;

namespace Alidade.Tests.Office;

/// <summary>Files from real instruments.</summary>
public class GsiFileTests
{
    [Theory]
    [InlineData("network.GSI", 22, 1400, 0)]
    [InlineData("RILIEVO.gsi", 1, 23, 0)]
    [InlineData("leica_gsi16_gurob.gsi", 1, 343, 0)]
    [InlineData("tps_data.gsi", 1, 7, 2)]
    public void Each_file_reads_whole(string name, int setups, int pointings, int points)
    {
        FieldBook book = Read(name);
        Assert.Equal((setups, pointings, points), (book.Setups.Count, book.Pointings.Count(), book.Points.Count));
        Assert.All(book.Pointings, pointing => Assert.NotNull(pointing.Hz + pointing.Zenith));
        Assert.DoesNotContain(book.Notes, note => note.Contains("left out", StringComparison.Ordinal));
    }

    [Fact]
    public void One_target_recorded_in_every_unit_reads_the_same() => Assert.All(Read("tps_data.gsi").Pointings, pointing =>
    {
        Assert.Equal(249.7175, pointing.Hz.Value, 0.0003);
        Assert.Equal(83.6066, pointing.Zenith.Value, 0.0003);
        Assert.Equal(7.3493, pointing.SlopeDistance.Value, 0.0001);
    });

    [Fact]
    public void Shots_of_angles_alone_have_no_distance_and_a_height_on_every_line_is_one_set_up()
    {
        Assert.Equal(
            new BookPointing("100") { Hz = 103.9068, Zenith = 88.9677 }, Read("RILIEVO.gsi").Pointings.First() with { Line = 0 });
        Assert.Equal(1.324, Read("leica_gsi16_gurob.gsi").Setups.Single().InstrumentHeight);
    }

    [Fact]
    public void The_networks_sets_give_the_reference_figures()
    {
        var stations = Read("network.GSI").Setups.ToDictionary(setup => setup.Station, Reduce);
        int hzFreedom = stations.Values.Sum(s => s.Hz.Freedom), vFreedom = stations.Values.Sum(s => s.V.Freedom);
        Assert.Equal((22, 468, 600), (stations.Count, hzFreedom, vFreedom));
        Assert.Equal(0.390, Math.Sqrt(stations.Values.Sum(s => s.Hz.SumOfSquares) / hzFreedom) * 3600, 0.0005);
        Assert.Equal(0.482, Math.Sqrt(stations.Values.Sum(s => s.V.SumOfSquares) / vFreedom) * 3600, 0.0005);
        Assert.Equal(0.429, stations["BP04"].Hz.Sd * 3600, 0.0005);
        Assert.Equal(0.411, stations["BP04"].V.Sd * 3600, 0.0005);
        Assert.Equal(-0.051, stations["BP04"].V.IndexError * 3600, 0.0005);
    }

    private static FieldBook Read(string name) => GsiReader.Read(Repository.SharedData("instruments/" + name));

    private static (DirectionSets Hz, ZenithSets V) Reduce(BookSetup setup)
    {
        string[] targets = [.. setup.Pointings.Select(pointing => pointing.Target).Distinct()];
        var hz = new DirectionSets(targets.Length);
        var v = new ZenithSets(targets.Length);
        foreach (BookPointing[] set in setup.Pointings.Chunk(2 * targets.Length))
        {
            var pairs = targets.Select(id => (
                One: set.Single(p => p.Target == id && !p.IsFaceTwo),
                Two: set.Single(p => p.Target == id && p.IsFaceTwo))).ToList();
            hz.Add([.. pairs.Select(pair => Angle.TwoFaceDirection(pair.One.Hz.Value, pair.Two.Hz.Value))]);
            for (int i = 0; i < pairs.Count; i++)
                v.Add(i, pairs[i].One.Zenith.Value, pairs[i].Two.Zenith.Value);
        }

        return (hz, v);
    }
}
