namespace Alidade.Hal
{
    /// <summary>Everything the firmware can see or touch. The ESP32, the rig and a recording each provide one.</summary>
    public interface IBoard
    {
        IClock Clock { get; }

        /// <summary>Select lines 0 and 1 are the horizontal circle's heads, 2 and 3 the vertical circle's.</summary>
        ISpiBus AngleBus { get; }

        /// <summary>The tilt sensor is on select line 0.</summary>
        ISpiBus TiltBus { get; }

        IBarometerPort Barometer { get; }

        IPins Pins { get; }

        /// <summary>COM2: commands in, records out.</summary>
        ISerialPort Serial { get; }

        /// <summary>The USB bridge: a copy of the records. It never receives.</summary>
        ISerialPort Usb { get; }

        IFlash Flash { get; }

        II2cBus PanelBus { get; }

        /// <summary>Light sleep, until a key is pressed or this long has passed. Memory is kept, but serial input is lost.</summary>
        void Doze(int milliseconds);
    }
}
