using Alidade.Hal;

namespace Alidade.Simulator.Rig.Chips;

/// <summary>An instrument's chips on their buses, powered on. They share no code with the drivers that read them.</summary>
public sealed class ChipSet
{
    private readonly ChipSpec _spec;
    private readonly Chip?[] _chipsBySlot;
    private readonly SimulatedSpiBus _angleBus;
    private readonly SimulatedSpiBus _tiltBus;
    private readonly SimulatedBarometerPort _barometer;

    public ChipSet(ChipSpec spec, IStimulus stimulus, int seed)
    {
        if (spec.HorizontalHeads is < 0 or > 2 || spec.VerticalHeads is < 0 or > 2)
            throw new ArgumentException("A circle has at most two read heads.");
        if (spec.Encoder is EncoderChip.Biss or EncoderChip.Ssi && spec.Bits is < 10 or > 32)
            throw new ArgumentException($"An encoder has 10 to 32 bits, not {spec.Bits}.");
        _spec = spec;

        // A stream for each slot, so that reading one chip more often does not change another's noise.
        var seeds = new Random(seed);
        Random[] random = [.. Enum.GetValues<SensorSlot>().Select(_ => new Random(seeds.Next()))];
        SpiChip?[] heads = [.. Enumerable.Range(0, 4).Select(line =>
            IsFitted(spec, (SensorSlot)line) ? Head(spec, new HeadMount(stimulus, line, random[line])) : null)];
        var tilt = spec.Tilt ? new Scl3300Chip(stimulus, spec.DitherTilt, random[(int)SensorSlot.Tilt]) : null;
        var noise = spec.BarometerNoise ? random[(int)SensorSlot.Barometer] : null;
        var barometer = IsFitted(spec, SensorSlot.Barometer)
            ? new Bmx280Chip(stimulus, spec.Barometer == BarometerChip.Bme280, noise)
            : null;

        _chipsBySlot = [.. heads, tilt, barometer];
        _angleBus = new SimulatedSpiBus(stimulus, heads);
        _tiltBus = new SimulatedSpiBus(stimulus, [tilt]);
        _barometer = new SimulatedBarometerPort(stimulus, barometer);
    }

    public ISpiBus AngleBus => _angleBus;

    public ISpiBus TiltBus => _tiltBus;

    public IBarometerPort Barometer => _barometer;

    /// <summary>Whether <see cref="SetFault"/> accepts this fault. None applies everywhere.</summary>
    public static bool Applies(ChipSpec spec, SensorSlot slot, ChipFault fault) => Objection(spec, slot, fault) == null;

    /// <summary>Replaces the slot's fault; None ends it. Reset and BadFrame happen once and leave a lasting fault be.</summary>
    public void SetFault(SensorSlot slot, ChipFault fault)
    {
        if (Objection(_spec, slot, fault) is { } objection)
            throw new ArgumentException(objection);
        _chipsBySlot[(int)slot]?.SetFault(fault);
    }

    /// <summary>Switches the instrument off and on: the chips lose their settings and the buses close. Faults stay.</summary>
    public void PowerOn()
    {
        foreach (Chip? chip in _chipsBySlot)
            chip?.PowerOn();
        _angleBus.Close();
        _tiltBus.Close();
        _barometer.Close();
    }

    private static string? Objection(ChipSpec spec, SensorSlot slot, ChipFault fault) => fault switch
    {
        ChipFault.None => null,
        _ when !IsFitted(spec, slot) => $"No chip is fitted as {slot}, so it cannot fail.",
        ChipFault.WeakMagnet when slot > SensorSlot.V2 => $"{slot} has no magnet; only a read head can have a weak one.",
        ChipFault.WeakMagnet when spec.Encoder == EncoderChip.Ssi => "An SSI encoder has no flag for a weak magnet.",
        _ => null,
    };

    private static bool IsFitted(ChipSpec spec, SensorSlot slot) => slot switch
    {
        SensorSlot.Hz or SensorSlot.Hz2 => spec.HorizontalHeads > slot - SensorSlot.Hz,
        SensorSlot.V or SensorSlot.V2 => spec.VerticalHeads > slot - SensorSlot.V,
        SensorSlot.Tilt => spec.Tilt,
        _ => spec.Barometer != BarometerChip.None,
    };

    private static SpiChip Head(ChipSpec spec, HeadMount mount) => spec.Encoder switch
    {
        EncoderChip.Biss => new BissChip(mount, spec.Bits, spec.CrcPolynomial),
        EncoderChip.Ssi => new SsiChip(mount, spec.Bits, spec.Gray),
        EncoderChip.Mt6835 => new Mt6835Chip(mount),
        _ => new As504xChip(mount, spec.Encoder == EncoderChip.As5047p),
    };
}
