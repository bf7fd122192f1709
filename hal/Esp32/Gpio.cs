namespace Alidade.Hal.Esp32
{
    /// <summary>Every pin, by GPIO number. A test holds hardware-notes.md and the wiring drawing to this list.</summary>
    internal static class Gpio
    {
        public const int AngleClock = 18;
        public const int AngleMosi = 23;
        public const int AngleMiso = 34;
        public const int HorizontalSelectA = 25;
        public const int HorizontalSelectB = 26;
        public const int VerticalSelectA = 27;

        // 5 and 15 are strapping pins that boot high, as an idle select line is.
        public const int VerticalSelectB = 15;
        public const int TiltSelect = 5;
        public const int TiltClock = 14;
        public const int TiltMosi = 13;
        public const int TiltMiso = 35;

        public const int I2cData = 21;
        public const int I2cClock = 22;
        public const int SerialTransmit = 19;
        public const int SerialReceive = 33;

        public const int Trigger = 32;
        public const int Led = 2;
        public const int Buzzer = 4;

        // Switching the ADC on can glitch 36 and 39, so neither carries a data line.
        public const int Battery = 36;

        /// <summary>The keypad controller's INT, which wakes the chip from sleep.</summary>
        public const int KeypadInterrupt = 39;
    }
}
