namespace Alidade.Hal
{
    /// <summary>MT6835: a burst read gives 21 bits of angle, three flags and a CRC-8.</summary>
    internal sealed class Mt6835Head : IAngleHead
    {
        private const byte Token = 0xA5;
        private const int WeakField = 2;
        private const int Undervoltage = 4;

        private readonly ISpiBus _bus;
        private readonly int _line;
        private readonly byte[] _readAngle = { 0xA0, 0x03, 0, 0, 0, 0 };
        private readonly byte[] _angleReply = new byte[6];

        // The user's byte at 0x001 steers nothing, and a write reaches only its copy in RAM.
        private readonly byte[] _writeUserId = { 0x60, 0x01, Token };
        private readonly byte[] _readUserId = { 0x30, 0x01, 0 };
        private readonly byte[] _userIdReply = new byte[3];
        private readonly byte[] _crcTable;
        private readonly double _stepDegrees;

        public Mt6835Head(ISpiBus bus, int selectLine, EncoderFormat format)
        {
            _bus = bus;
            _line = selectLine;
            _crcTable = format.SharedCrcTable(0x07);
            _stepDegrees = AngleHeads.StepDegrees(format);
        }

        public double Degrees { get; private set; }

        public SensorStatus Read()
        {
            byte[] r = _angleReply;
            _bus.Transfer(_line, _readAngle, r);
            if ((r[2] | r[3] | r[4] | r[5]) == 0)
            {
                // All zeros has a good CRC. Believe it only if the line can carry ones and then says so again.
                _bus.Transfer(_line, _writeUserId, _userIdReply);
                _bus.Transfer(_line, _readUserId, _userIdReply);
                if (_userIdReply[2] != Token)
                    return _userIdReply[2] == 0 ? SensorStatus.StuckLow : SensorStatus.BadFrame;
                _bus.Transfer(_line, _readAngle, r);
            }

            byte[] t = _crcTable;
            if (t[t[t[r[2]] ^ r[3]] ^ r[4]] != r[5])
                return (r[2] & r[3] & r[4] & r[5]) == 0xFF ? SensorStatus.NoAnswer : SensorStatus.BadFrame;
            int flags = r[4] & 7;
            if (flags != 0)
            {
                if ((flags & Undervoltage) != 0)
                    return SensorStatus.Undervoltage;
                return (flags & WeakField) != 0 ? SensorStatus.WeakMagnet : SensorStatus.Overspeed;
            }

            Degrees = (r[2] << 13 | r[3] << 5 | r[4] >> 3) * _stepDegrees;
            return SensorStatus.Ok;
        }
    }
}
