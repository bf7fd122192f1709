using Alidade.Simulator.Files;
using Alidade.Simulator.Rig;
using Alidade.Simulator.Rig.Chips;
using Alidade.Tests.Support;

namespace Alidade.Tests.Rig;

public class RigFileTests
{
    [Fact]
    public void A_file_changes_only_what_it_names()
    {
        RigSpec expected = RigSpec.Magnetic with
        {
            Name = "rig",
            Chips = RigSpec.Magnetic.Chips with { HorizontalHeads = 2, Tilt = true, Barometer = BarometerChip.Bme280 },
            VerticalReversed = true,
            CurveArcsec = 600,
            CollimationArcsec = -95.5,
            StadiaC = 0.26,
        };
        Assert.Equal(expected, RigSpec.Load(Repository.PathTo("tests/Samples/rig.json")));
    }

    [Theory]
    [InlineData("{}", "\"format\": 1")]
    [InlineData("""{"format": 2}""", "newer")]
    [InlineData("[1]", "one object")]
    [InlineData("{\n\"format\" 1}", "line 2")]
    [InlineData("""{"format": 1, "base": "best"}""", "precision, magnetic or budget")]
    [InlineData("""{"format": 1, "colimation_arcsec": 5}""", "\"colimation_arcsec\" is not a key")]
    [InlineData("""{"format": 1, "stadia_k": 0}""", "from 10 to 1000")]
    [InlineData("""{"format": 1, "hz_heads": 1.5}""", "whole number")]
    [InlineData("""{"format": 1, "encoder": 2}""", "mt6835")]
    [InlineData("""{"format": 1, "tilt": 3}""", "true or false")]
    [InlineData("""{"format": 1, "bits": 20, "Bits": 21}""", "twice")]
    public void A_bad_file_is_refused_with_the_cause(string json, string message)
    {
        using var scratch = new Scratch();
        Assert.Contains(message, Assert.Throws<InputException>(() => RigSpec.Load(scratch.Write("rig.json", json))).Message);
    }

    [Fact]
    public void A_huge_file_is_refused()
    {
        using var scratch = new Scratch();
        Assert.Contains(
            "64 KiB", Assert.Throws<InputException>(() => RigSpec.Load(scratch.Write("big.json", new byte[70_000]))).Message);
    }
}
