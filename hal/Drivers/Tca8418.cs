namespace Alidade.Hal
{
    /// <summary>
    /// A 4 × 4 keypad on a TCA8418, which scans and debounces it and queues five presses while the firmware is busy.
    /// Keys are numbered row by row, from 0.
    /// </summary>
    public sealed class Tca8418
    {
        public const int NoKey = -1;

        /// <summary>Presses were lost: the queue overflowed, or the chip was reset or did not answer.</summary>
        public const int KeysLost = -2;

        private const int Address = 0x34;
        private const int Configuration = 0x01;
        private const int Interrupts = 0x02;
        private const int NextEvent = 0x04;
        private const int KeypadRows = 0x1D;
        private const int KeypadColumns = 0x1E;
        private const int FourLines = 0x0F;
        private const int Overflowed = 0x08;
        private const int EventsHeld = 10;

        // Interrupts on key events and on overflow, which the chip reports only in its overwriting mode.
        private const int Settings = 0x01 | 0x08 | 0x20;

        private readonly II2cBus _bus;
        private readonly byte[] _pair = new byte[2];
        private bool _isReady;

        private Tca8418(II2cBus bus)
        {
            _bus = bus;
        }

        /// <summary>Null if nothing answers.</summary>
        public static Tca8418? Find(II2cBus bus)
        {
            var keypad = new Tca8418(bus);
            if (!keypad.Configure())
                return null;

            // The chip outlives a restart of the firmware, and so would presses meant for the run before.
            for (int i = 0; i < EventsHeld && bus.ReadRegister(Address, NextEvent) > 0; i++)
            {
            }

            keypad.Write(Interrupts, 0xFF);
            return keypad;
        }

        public bool IsAnswering => _isReady;

        /// <summary>The next key pressed, <see cref="NoKey"/> or <see cref="KeysLost"/>.</summary>
        public int Read()
        {
            int interrupts = _isReady ? _bus.ReadRegister(Address, Interrupts) : 0;
            if (interrupts == 0)
                return NoKey;
            if (interrupts > 0 && (interrupts & Overflowed) != 0 && Write(Interrupts, Overflowed))
                return KeysLost;
            for (int i = 0; interrupts > 0 && i <= EventsHeld; i++)
            {
                int next = _bus.ReadRegister(Address, NextEvent);
                if (next < 0)
                    break;

                // The chip keeps the flag up if a new event has come in meanwhile.
                if (next == 0)
                    return Write(Interrupts, 0xFF & ~Overflowed) ? NoKey : Fail();

                // Its matrix is ten columns wide and counts from 1. Bit 7 tells a press from a release.
                int code = (next & 0x7F) - 1;
                if (next > 0x80 && code / 10 < 4 && code % 10 < 4)
                    return (code / 10 * 4) + (code % 10);
            }

            return Fail();
        }

        /// <summary>Sets the chip up again if it has lost its settings or stopped answering. Call it every few seconds.</summary>
        public void Maintain()
        {
            if (!_isReady || _bus.ReadRegister(Address, KeypadRows) != FourLines)
                Configure();
        }

        private int Fail()
        {
            _isReady = false;
            return KeysLost;
        }

        private bool Configure() =>
            _isReady = Write(Configuration, Settings) && Write(KeypadColumns, FourLines) && Write(KeypadRows, FourLines);

        private bool Write(int register, int value)
        {
            _pair[0] = (byte)register;
            _pair[1] = (byte)value;
            return _bus.Write(Address, _pair, 2);
        }
    }
}
