namespace Alidade.Simulator.Demos;

/// <summary>A scripted day in the field, compared with the truth.</summary>
public sealed record Demo(string Name, string Purpose, Action<DemoContext> Run);
