using System;

namespace Alidade.Hal
{
    /// <summary>SSI has no check bits, so a sample is the median of three frames, which one bad frame cannot spoil.</summary>
    internal sealed class SsiHead : IAngleHead
    {
        private const long AllOnes = 0xFFFF_FFFF_FFFF;
        private const long IdleBit = 0x8000_0000_0000;

        // Noise and a jerk of the hand stay below this from one frame to the next.
        private const double JumpDegrees = 0.5;

        private readonly ISpiBus _bus;
        private readonly int _line;
        private readonly byte[] _send = new byte[6];
        private readonly byte[] _receive = new byte[6];
        private readonly bool _gray;
        private readonly long _leastFrame;
        private readonly int _spareBits;
        private readonly long _mask;
        private readonly long _halfTurn;
        private readonly long _jumpCounts;
        private readonly double _stepDegrees;
        private SensorStatus _status;

        public SsiHead(ISpiBus bus, int selectLine, EncoderFormat format)
        {
            if (format.LeadingBits < 0 || format.LeadingBits > 15)
                throw new ArgumentException("An SSI frame may have 0 to 15 bits before the position.");
            _bus = bus;
            _line = selectLine;
            _gray = format.Gray;
            _stepDegrees = AngleHeads.StepDegrees(format);
            _spareBits = 48 - format.LeadingBits - format.Bits;
            _halfTurn = 1L << (format.Bits - 1);
            _mask = 2 * _halfTurn - 1;
            _jumpCounts = (long)(JumpDegrees / _stepDegrees) + 4;

            // The idle one tells 0° from a line stuck low. Without it the two look alike, and both are refused.
            _leastFrame = format.LeadingBits > 0 ? IdleBit : 1;
        }

        public double Degrees { get; private set; }

        public SensorStatus Read()
        {
            _status = SensorStatus.Ok;
            long first = ReadCount();
            long middle = ReadCount();
            long last = ReadCount();
            if (_status != SensorStatus.Ok)
                return _status;

            // Offsets from the middle frame, the short way round. Steady turning makes them cancel.
            long half = _halfTurn;
            long before = ((first - middle + half) & _mask) - half;
            long after = ((last - middle + half) & _mask) - half;
            if (before + after > _jumpCounts || -(before + after) > _jumpCounts)
                return SensorStatus.BadFrame;
            if ((before ^ after) >= 0)
                middle += (before < after) == (before >= 0) ? before : after;
            Degrees = (middle & _mask) * _stepDegrees;
            return SensorStatus.Ok;
        }

        private long ReadCount()
        {
            byte[] r = _receive;
            _bus.Transfer(_line, _send, r);
            long frame = (long)(r[0] << 16 | r[1] << 8 | r[2]) << 24 | (long)(r[3] << 16 | r[4] << 8 | r[5]);

            // A live encoder pulls the line low after its last bit, so even the top count is not all ones.
            if (frame == AllOnes)
                _status = SensorStatus.NoAnswer;
            else if (frame < _leastFrame)
                _status = frame == 0 ? SensorStatus.StuckLow : SensorStatus.BadFrame;
            long count = (frame >> _spareBits) & _mask;
            if (!_gray)
                return count;
            count ^= count >> 16;
            count ^= count >> 8;
            count ^= count >> 4;
            count ^= count >> 2;
            return count ^ (count >> 1);
        }
    }
}
