using Alidade.Hal;
using Alidade.Simulator.Rig.Chips;

namespace Alidade.Simulator.Rig;

/// <summary>The ESP32 and everything wired to it, standing in a world.</summary>
public sealed class SimulatedBoard : IBoard
{
    private readonly VirtualTime _time;

    public SimulatedBoard(World world, int seed, SimulatedFlash? flash = null)
    {
        Chips = new ChipSet(world.Spec.Chips, new Stimulus(world, seed), seed);
        Clock = new SimulatedClock(world.Time);
        Pins = new SimulatedPins(world.Time);
        Serial = new SimulatedSerial(world.Time, new Dice(seed, "serial"));

        // At eight times the speed of COM2, the copy on USB takes no time worth counting.
        Usb = new SimulatedSerial(new VirtualTime(), new Dice(seed, "usb"));
        Flash = flash ?? new SimulatedFlash();
        Flash.Time = _time = world.Time;
        Panel = new SimulatedPanel(world.Spec.Display, world.Time);
    }

    public ChipSet Chips { get; }

    public SimulatedClock Clock { get; }

    public SimulatedPins Pins { get; }

    public SimulatedSerial Serial { get; }

    public SimulatedSerial Usb { get; }

    public SimulatedFlash Flash { get; }

    public SimulatedPanel Panel { get; }

    /// <summary>How long it has spent in light sleep.</summary>
    public TimeSpan Dozed { get; private set; }

    public II2cBus PanelBus => Panel;

    public ISpiBus AngleBus => Chips.AngleBus;

    public ISpiBus TiltBus => Chips.TiltBus;

    public IBarometerPort Barometer => Chips.Barometer;

    IClock IBoard.Clock => Clock;

    IPins IBoard.Pins => Pins;

    ISerialPort IBoard.Serial => Serial;

    ISerialPort IBoard.Usb => Usb;

    IFlash IBoard.Flash => Flash;

    public void Doze(int milliseconds)
    {
        Serial.IsDeaf = true;
        for (int slept = 0; slept < milliseconds && !Panel.Keypad.InterruptAsserted; slept += 10)
        {
            _time.Spend(10_000);
            Dozed += TimeSpan.FromMilliseconds(10);
        }

        Serial.IsDeaf = !Panel.Keypad.InterruptAsserted;
    }

    /// <summary>Everything but the flash starts afresh. Faults in the wiring stay.</summary>
    public void PowerOn()
    {
        Flash.RestorePower();
        Chips.PowerOn();
        Clock.PowerOn();
        Serial.PowerOn();
        Panel.PowerOn();
        Pins.WriteLed(false);
        Pins.WriteBuzzer(false);
    }
}
