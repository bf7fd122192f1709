using System;

namespace Alidade.Hal
{
    /// <summary>BiSS-C: idle ones, acknowledge zeros, start, CDS, position, error, warning, inverted CRC.</summary>
    internal sealed class BissHead : IAngleHead
    {
        // The start bit must come within the first three bytes. This many bits after them hold the longest frame.
        private const int TailBits = 42;

        private readonly ISpiBus _bus;
        private readonly int _line;

        // Nine bytes would do, but the ESP32 port allocates for a frame of odd length.
        private readonly byte[] _send = new byte[10];
        private readonly byte[] _receive = new byte[10];
        private readonly byte[] _crcTable;
        private readonly int _crcBits;
        private readonly int _spareBits;
        private readonly long _dataMask;
        private readonly double _stepDegrees;

        public BissHead(ISpiBus bus, int selectLine, EncoderFormat format)
        {
            int polynomial = format.CrcPolynomial;
            if (polynomial < 0x10 || polynomial > 0xFF || (polynomial & 1) == 0)
                throw new ArgumentException("A BiSS-C polynomial is odd and from 0x11 to 0xFF, such as 0x43 or 0x97.");
            _bus = bus;
            _line = selectLine;
            _stepDegrees = AngleHeads.StepDegrees(format);
            _crcBits = TopBit(polynomial);
            _crcTable = format.SharedCrcTable((polynomial << (8 - _crcBits)) & 0xFF);
            _spareBits = TailBits - (1 + format.Bits + 2 + _crcBits);
            _dataMask = (1L << (format.Bits + 2)) - 1;
        }

        public double Degrees { get; private set; }

        public SensorStatus Read()
        {
            byte[] r = _receive;
            _bus.Transfer(_line, _send, r);
            int head = r[0] << 16 | r[1] << 8 | r[2];
            if (head == 0xFFFFFF)
                return SensorStatus.NoAnswer;
            if (head < 0x800000)
                return head == 0 ? SensorStatus.StuckLow : SensorStatus.BadFrame;

            // The acknowledge lasts as long as the encoder needs, so the start bit moves.
            int afterIdle = head & ((1 << TopBit(head ^ 0xFFFFFF)) - 1);
            if (afterIdle == 0)
                return SensorStatus.BadFrame;
            long frame = (long)afterIdle << TailBits | (long)(r[3] << 16 | r[4] << 8 | r[5]) << 18
                | (long)((r[6] << 16 | r[7] << 8 | r[8]) >> 6);
            frame >>= TopBit(afterIdle) + _spareBits;

            // The CRC starts from zero, so padding the data to five bytes does not change it.
            long data = (frame >> _crcBits) & _dataMask;
            int low = (int)(data & 0xFFFFFF);
            int high = (int)(data >> 24);
            byte[] t = _crcTable;
            int crc = t[t[t[t[t[high >> 8] ^ (high & 0xFF)] ^ (low >> 16)] ^ ((low >> 8) & 0xFF)] ^ (low & 0xFF)];
            if (crc != (((int)(~frame & 0xFF) << (8 - _crcBits)) & 0xFF))
                return SensorStatus.BadFrame;

            // Both flags are active low. Makers use the warning for a signal that is near its limit.
            if ((low & 3) != 3)
                return (low & 2) == 0 ? SensorStatus.ChipError : SensorStatus.WeakMagnet;
            Degrees = (data >> 2) * _stepDegrees;
            return SensorStatus.Ok;
        }

        /// <summary>The place of a positive number's highest one, from a double's exponent: a loop is far slower.</summary>
        private static int TopBit(int value) => (int)(BitConverter.DoubleToInt64Bits(value) >> 52) - 1023;
    }
}
