using Alidade.Hal;

namespace Alidade.Simulator.Rig;

/// <summary>The trigger, the LED, the buzzer, and one Li-ion cell behind a 2:1 divider.</summary>
public sealed class SimulatedPins(VirtualTime time) : IPins
{
    public const double ChargedVolts = 3.9;
    public const double FlatVolts = 3.1;

    private const double FullScaleVolts = 3.3;
    private const int HistoryLimit = 10_000;

    private readonly List<(TimeSpan At, bool On)> _led = [], _buzzer = [];

    public bool TriggerPressed { get; set; }

    public double BatteryVolts { get; set; } = ChargedVolts;

    public bool Led => _led is [.., (_, true)];

    public bool Buzzer => _buzzer is [.., (_, true)];

    /// <summary>The latest changes, oldest first.</summary>
    public IReadOnlyList<(TimeSpan At, bool On)> LedHistory => _led;

    /// <inheritdoc cref="LedHistory"/>
    public IReadOnlyList<(TimeSpan At, bool On)> BuzzerHistory => _buzzer;

    public bool ReadTrigger() => !TriggerPressed;

    public void WriteLed(bool on) => Note(_led, on);

    public void WriteBuzzer(bool on) => Note(_buzzer, on);

    public int ReadBattery() => (int)Math.Clamp(Math.Round(BatteryVolts / 2 / FullScaleVolts * 4095), 0, 4095);

    private void Note(List<(TimeSpan At, bool On)> history, bool on)
    {
        if (on == history is [.., (_, true)])
            return;
        if (history.Count == 2 * HistoryLimit)
            history.RemoveRange(0, HistoryLimit);
        history.Add((time.Elapsed, on));
    }
}
