using System.Text.Json.Serialization;
using Alidade.Simulator.Office;
using Alidade.Simulator.Rig;

namespace Alidade.Simulator.Web;

/// <summary>The standard error ellipse: its half axes in metres, and the bearing of the longer.</summary>
internal sealed record EllipseView(double Major, double Minor, double Bearing);

/// <param name="Off">How far it lies from the truth in plan, in metres.</param>
internal sealed record PlanPoint(
    string Id, string? Code, string Source, int Setup, double? North, double? East, double? Height, double? SdHeight,
    EllipseView? Ellipse, string[] Warnings, Spot? Truth, double? Off);

/// <param name="Setup">The seq of its station record.</param>
/// <param name="Backsight">The seq of its backsight record.</param>
internal sealed record StationView(string Id, int Setup, double? North, double? East, int? Backsight, double? Orientation);

/// <summary>A circle's error in arc seconds, at even steps from 0° to 360°: as the instrument has it, and in truth.</summary>
internal sealed record CurveView(double?[] Stored, double[]? Truth);

/// <summary>The open job, as the core reduces it.</summary>
internal sealed record JobView(
    string Name, PlanPoint[] Points, StationView? Station, StationView[] Stations, CurveView[] Circles,
    [property: JsonIgnore] JobCopy Copy)
{
    public static JobView Empty { get; } = new("", [], null, [], [], new JobCopy(new SimulatedFlash()));

    public long Revision { get; } = Revisions.Next();

    public string? Problem { get; init; }

    [JsonIgnore]
    public Office.Mapping.ShotOrder Order { get; init; } = new([]);
}

/// <summary>A copy of the flash, from which a second firmware prints the job.</summary>
internal sealed class JobCopy(SimulatedFlash flash)
{
    public string Capture() => string.Join("\r\n", Ask("dump").Lines) + "\r\n";

    public string PointsCsv() => PointCsv.Write([.. Ask("point list").All("point")]);

    private Link.Reply Ask(string line) =>
        new Bench(RigSpec.Precision, seed: 1, flash.Clone()) { KeepsTranscript = false }.Send(line);
}
