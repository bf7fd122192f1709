using System;

namespace Alidade.Hal
{
    /// <summary>A 128 × 64 display on an SSD1306 or SH1106. It sends only the columns that differ from what is shown.</summary>
    public sealed class OledDisplay
    {
        public const int Width = 128;
        public const int Pages = 8;
        private const byte CommandsFollow = 0x00;
        private const byte DataFollows = 0x40;

        // Compared eight columns at a time, since BitConverter is native and a loop over bytes is not.
        private const int Stride = 8;

        private readonly II2cBus _bus;
        private readonly byte[] _shown = new byte[Width * Pages];
        private readonly byte[] _packet = new byte[1 + Width];
        private readonly int _address;
        private bool _isSh1106;
        private bool _isReady;
        private int _brightness = -1;

        private OledDisplay(II2cBus bus, int address)
        {
            _bus = bus;
            _address = address;
        }

        /// <summary>Null if nothing answers at either of the two addresses.</summary>
        public static OledDisplay? Find(II2cBus bus)
        {
            byte[] switchOff = { CommandsFollow, 0xAE };
            for (int address = 0x3C; address <= 0x3D; address++)
            {
                if (bus.Write(address, switchOff, switchOff.Length))
                    return new OledDisplay(bus, address);
            }

            return null;
        }

        /// <summary>Sets the chip up again before the next frame, in case it has lost its power meanwhile.</summary>
        public void Restart() => _isReady = false;

        /// <summary>
        /// Shows a frame of eight pages, each a byte a column with its lowest bit on top. A brightness of 0 switches the
        /// panel off. False if the chip did not answer; the next call then starts afresh.
        /// </summary>
        public bool Show(byte[] frame, int brightness, bool isSh1106)
        {
            bool isWhole = !_isReady || isSh1106 != _isSh1106;
            _isSh1106 = isSh1106;
            bool ok = !isWhole || Configure();
            for (int page = 0; ok && page < Pages; page++)
                ok = SendPage(frame, page, isWhole);

            // Switched on last, because its memory powers up full of noise.
            if (ok && (isWhole || brightness != _brightness))
                ok = Command(0x81, brightness, brightness == 0 ? 0xAE : 0xAF);
            _brightness = brightness;
            return _isReady = ok;
        }

        private bool Configure()
        {
            // Off; clock; 64 rows from row 0; mirrored both ways, as the modules are mounted; row pins; memory shown as it is.
            byte[] common = { CommandsFollow, 0xAE, 0xD5, 0x80, 0xA8, 0x3F, 0xD3, 0x00, 0x40, 0xA1, 0xC8, 0xDA, 0x12, 0xA4, 0xA6 };

            // The two start their voltage converters differently, and only the SSD1306 has other ways to address its memory.
            byte[] own = _isSh1106
                ? new byte[] { CommandsFollow, 0xAD, 0x8B, 0xD9, 0x1F }
                : new byte[] { CommandsFollow, 0x8D, 0x14, 0xD9, 0xF1, 0x20, 0x02 };
            return _bus.Write(_address, common, common.Length) && _bus.Write(_address, own, own.Length);
        }

        private bool SendPage(byte[] frame, int page, bool isWhole)
        {
            byte[] shown = _shown;
            int first = page * Width;
            int end = first + Width;
            while (!isWhole && first < end && BitConverter.ToInt64(frame, first) == BitConverter.ToInt64(shown, first))
                first += Stride;
            if (first == end)
                return true;
            while (!isWhole && BitConverter.ToInt64(frame, end - Stride) == BitConverter.ToInt64(shown, end - Stride))
                end -= Stride;

            // The SH1106 has 132 columns, with the glass in their middle.
            int column = first - (page * Width) + (_isSh1106 ? 2 : 0);
            if (!Command(0xB0 | page, column & 15, 0x10 | (column >> 4)))
                return false;
            _packet[0] = DataFollows;
            Array.Copy(frame, first, _packet, 1, end - first);
            Array.Copy(frame, first, shown, first, end - first);
            return _bus.Write(_address, _packet, 1 + end - first);
        }

        private bool Command(int first, int second, int third)
        {
            _packet[0] = CommandsFollow;
            _packet[1] = (byte)first;
            _packet[2] = (byte)second;
            _packet[3] = (byte)third;
            return _bus.Write(_address, _packet, 4);
        }
    }
}
