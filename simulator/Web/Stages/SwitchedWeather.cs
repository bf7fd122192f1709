using Alidade.Simulator.Files;
using Alidade.Simulator.Rig;

namespace Alidade.Simulator.Web;

/// <summary>A day's weather that can be stilled or given a front, with no jump in pressure at the switch.</summary>
internal sealed class SwitchedWeather(Weather day) : Weather(day.ReferenceHeight, day.StartOfDay)
{
    private const double FrontHpaAnHour = 3, DeepestFrontHpa = 40;

    private double _switchedAtMinutes, _dayMinutes, _fallenHpa;

    public static IReadOnlyList<string> Kinds { get; } = ["drifting", "still", "front"];

    public string Kind { get; private set; } = Kinds[0];

    public void Switch(string kind, TimeSpan now)
    {
        if (!Kinds.Contains(kind))
            throw new InputException($"The weather is one of {string.Join(", ", Kinds)}.");
        double minutes = now.TotalMinutes;
        (_dayMinutes, _fallenHpa) = (DayMinutes(minutes), FallenHpa(minutes));
        (Kind, _switchedAtMinutes) = (kind, minutes);
    }

    protected override Air AtStation(double minutes)
    {
        Air air = day.At(TimeSpan.FromMinutes(DayMinutes(minutes)), ReferenceHeight);
        return air with { PressureHpa = air.PressureHpa - FallenHpa(minutes) };
    }

    // Still weather stops the day's own clock.
    private double DayMinutes(double minutes) => _dayMinutes + (Kind == "still" ? 0 : minutes - _switchedAtMinutes);

    private double FallenHpa(double minutes) =>
        Math.Min(_fallenHpa + (Kind == "front" ? FrontHpaAnHour * (minutes - _switchedAtMinutes) / 60 : 0), DeepestFrontHpa);
}
