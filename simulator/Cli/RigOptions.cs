using System.CommandLine;
using Alidade.Simulator.Rig;

namespace Alidade.Simulator.Cli;

/// <summary>The options of every command that runs a simulated rig.</summary>
internal sealed class RigOptions
{
    private readonly Option<string> _rig = new("--rig")
    {
        Description = "precision, magnetic, budget, or a rig file in JSON",
        DefaultValueFactory = _ => "precision",
    };

    private readonly Option<int> _seed = new("--seed")
    {
        Description = "Chooses the terrain, the curves, the weather and every random error",
        DefaultValueFactory = _ => 1,
    };

    private readonly Option<string> _encoderCurve = new("--encoder-curve")
    {
        Description = "A recorded curve for the horizontal circle, with the columns count and reference_deg",
        HelpName = "file",
    };

    private readonly Option<string> _weather = new("--weather")
    {
        Description = "A recorded day, with columns for time and pressure",
        HelpName = "file",
    };

    /// <summary>Adds the options to the command.</summary>
    public RigOptions(Command command)
    {
        foreach (Option option in new Option[] { _rig, _seed, _encoderCurve, _weather })
            command.Add(option);
    }

    public int Seed(ParseResult given) => given.GetValue(_seed);

    public RigSpec Spec(ParseResult given)
    {
        var spec = RigSpec.Load(given.GetRequiredValue(_rig));
        return given.GetValue(_encoderCurve) is { } path ? spec.WithEncoderCurve(path) : spec;
    }

    /// <summary>Null unless a file was named.</summary>
    public Weather? RecordedWeather(ParseResult given) => given.GetValue(_weather) is { } path ? Weather.Load(path) : null;
}
