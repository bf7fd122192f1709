using Alidade.Simulator.Files;
using Alidade.Simulator.Rig;

namespace Alidade.Simulator.Web;

/// <summary>A day's weather that can be stilled or given a front, with no jump in pressure at the switch.</summary>
internal sealed class SwitchedWeather(Weather day) : Weather(day.ReferenceHeight, day.StartOfDay)
{
    private const double FrontHpaAnHour = 3, DeepestFrontHpa = 20;

    private double _switchedAtMinutes, _offsetHpa;

    public static IReadOnlyList<string> Kinds { get; } = ["drifting", "still", "front"];

    public string Kind { get; private set; } = Kinds[0];

    public void Switch(string kind, TimeSpan now)
    {
        if (!Kinds.Contains(kind))
            throw new InputException($"The weather is one of {string.Join(", ", Kinds)}.");
        _offsetHpa = AtStation(now.TotalMinutes).PressureHpa - Day(now.TotalMinutes).PressureHpa;
        (Kind, _switchedAtMinutes) = (kind, now.TotalMinutes);
    }

    protected override Air AtStation(double minutes)
    {
        double fallen = Kind == "front" ? Math.Min(FrontHpaAnHour * (minutes - _switchedAtMinutes) / 60, DeepestFrontHpa) : 0;
        double hpa = Day(Kind == "still" ? _switchedAtMinutes : minutes).PressureHpa + _offsetHpa - fallen;
        return Day(minutes) with { PressureHpa = hpa };
    }

    private Air Day(double minutes) => day.At(TimeSpan.FromMinutes(minutes), ReferenceHeight);
}
