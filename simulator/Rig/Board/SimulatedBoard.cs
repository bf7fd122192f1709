using Alidade.Hal;
using Alidade.Simulator.Rig.Chips;

namespace Alidade.Simulator.Rig;

/// <summary>The ESP32 and everything wired to it, standing in a world.</summary>
public sealed class SimulatedBoard : IBoard
{
    public SimulatedBoard(World world, int seed, SimulatedFlash? flash = null)
    {
        Chips = new ChipSet(world.Spec.Chips, new Stimulus(world, seed), seed);
        Clock = new SimulatedClock(world.Time);
        Pins = new SimulatedPins(world.Time);
        Serial = new SimulatedSerial(world.Time, new Dice(seed, "serial"));

        // At eight times the speed of COM2, the copy on USB takes no time worth counting.
        Usb = new SimulatedSerial(new VirtualTime(), new Dice(seed, "usb"));
        Flash = flash ?? new SimulatedFlash();
        Flash.Time = world.Time;
    }

    public ChipSet Chips { get; }

    public SimulatedClock Clock { get; }

    public SimulatedPins Pins { get; }

    public SimulatedSerial Serial { get; }

    public SimulatedSerial Usb { get; }

    public SimulatedFlash Flash { get; }

    public ISpiBus AngleBus => Chips.AngleBus;

    public ISpiBus TiltBus => Chips.TiltBus;

    public IBarometerPort Barometer => Chips.Barometer;

    IClock IBoard.Clock => Clock;

    IPins IBoard.Pins => Pins;

    ISerialPort IBoard.Serial => Serial;

    ISerialPort IBoard.Usb => Usb;

    IFlash IBoard.Flash => Flash;

    /// <summary>Everything but the flash starts afresh. Faults in the wiring stay.</summary>
    public void PowerOn()
    {
        Flash.RestorePower();
        Chips.PowerOn();
        Clock.PowerOn();
        Serial.PowerOn();
        Pins.WriteLed(false);
        Pins.WriteBuzzer(false);
    }
}
