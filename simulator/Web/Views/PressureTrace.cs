using System.Globalization;
using Alidade.Simulator.Link;

namespace Alidade.Simulator.Web;

internal sealed record PressureSample(double Minutes, double Hpa, string? Id = null);

/// <param name="Air">The truth at the instrument.</param>
/// <param name="Readings">What the instrument said.</param>
internal sealed record PressureView(PressureSample[] Air, PressureSample[] Readings)
{
    public long Revision { get; } = Revisions.Next();
}

/// <summary>The pressure against time. As the day grows long, the true curve is thinned.</summary>
internal sealed class PressureTrace
{
    private const int MostSamples = 1000;

    private readonly List<PressureSample> _readings = [];
    private List<PressureSample> _air = [];
    private TimeSpan _step = TimeSpan.FromSeconds(5), _due;
    private PressureView? _view;

    public PressureView View => _view ??= new PressureView([.. _air], [.. _readings]);

    public bool IsDue(TimeSpan now) => now >= _due;

    public void AddAir(TimeSpan now, double hpa)
    {
        if (_air.Count == MostSamples)
            (_air, _step) = ([.. _air.Where((_, i) => i % 2 == 0)], 2 * _step);
        _air.Add(new PressureSample(Math.Round(now.TotalMinutes, 3), Math.Round(hpa, 4)));
        (_due, _view) = (now + _step, null);
    }

    /// <summary>Takes a reading that was made just now, and passes over any other record.</summary>
    public void Hear(SerialRecord record, TimeSpan now)
    {
        if (record.Type is not ("pressure" or "baro")
            || !double.TryParse(record.Values.GetValueOrDefault("pressure"), CultureInfo.InvariantCulture, out double hpa)
            || !double.IsFinite(hpa))
        {
            return;
        }

        if (_readings.Count == MostSamples)
            _readings.RemoveAt(0);
        _readings.Add(new PressureSample(Math.Round(now.TotalMinutes, 3), hpa, record.Values.GetValueOrDefault("id")));
        _view = null;
    }
}
