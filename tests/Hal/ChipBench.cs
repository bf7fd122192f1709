using Alidade.Hal;
using Alidade.Simulator.Rig.Chips;

namespace Alidade.Tests.Hal;

/// <summary>A world that holds still unless a test moves it, and its clock, which ticks as coarsely as the ESP32's.</summary>
internal sealed class ChipBench : IStimulus, IClock
{
    public Func<int, double> Head { get; set; } = _ => 123.456;

    public (double X, double Y, double Z) G { get; set; } = (0, 0, 1);

    public double Pascals { get; set; } = 95_000;

    public double Celsius { get; set; } = 18;

    public long NowMicroseconds { get; private set; }

    public long UptimeMs => NowMicroseconds / 10_000 * 10;

    public long UtcSeconds { get; set; }

    public void Spend(long microseconds) => NowMicroseconds += microseconds;

    public void Sleep(int milliseconds) => throw new InvalidOperationException("A driver must not sleep.");

    public double HeadDegrees(int selectLine) => Head(selectLine);

    public (double X, double Y, double Z) Acceleration() => G;

    public (double Pascals, double DieCelsius, double HumidityPercent) Air() => (Pascals, Celsius, 50);

    public (ChipSet Chips, IAngleHead Head) Fit(EncoderChip chip, int bits = 26, bool gray = false, int polynomial = 0x43)
    {
        var chips = new ChipSet(new ChipSpec { Encoder = chip, Bits = bits, Gray = gray, CrcPolynomial = polynomial }, this, 1);
        var format = new EncoderFormat { Chip = chip, Bits = bits, Gray = gray, CrcPolynomial = polynomial };
        AngleHeads.OpenBus(chips.AngleBus, format);
        return (chips, AngleHeads.Create(chips.AngleBus, 0, format));
    }

    /// <summary>Reads every 10 ms, for up to 0.2 s, until the sensor gives a value.</summary>
    public SensorStatus Await(Func<SensorStatus> read)
    {
        SensorStatus status = read();
        for (int i = 0; i < 20 && status != SensorStatus.Ok; i++)
        {
            Spend(10_000);
            status = read();
        }

        return status;
    }
}

/// <summary>Answers with the given frames in turn, over and over, and keeps what was sent. All in hexadecimal.</summary>
internal sealed class ScriptedBus(params string[] replies) : ISpiBus
{
    public List<string> Sent { get; } = [];

    public (int Mode, int ClockHz) Settings { get; private set; }

    public void Open(int mode, int clockHz) => Settings = (mode, clockHz);

    public void Transfer(int selectLine, byte[] send, byte[] receive)
    {
        Array.Clear(receive);
        Convert.FromHexString(replies[Sent.Count % replies.Length]).CopyTo(receive, 0);
        Sent.Add(Convert.ToHexString(send));
    }
}

/// <summary>Lets a test step in before each transfer and change its reply.</summary>
internal sealed class TappedBus(ISpiBus bus) : ISpiBus
{
    public List<string> Sent { get; } = [];

    public Action<int> Before { get; set; }

    public Action<int, byte[]> After { get; set; }

    public void Open(int mode, int clockHz) => bus.Open(mode, clockHz);

    public void Transfer(int selectLine, byte[] send, byte[] receive)
    {
        Before?.Invoke(Sent.Count);
        bus.Transfer(selectLine, send, receive);
        After?.Invoke(Sent.Count, receive);
        Sent.Add(Convert.ToHexString(send));
    }
}
