namespace Alidade.Hal
{
    /// <summary>
    /// AS5047P and AS5048A. A reply comes one frame late, so each sample asks afresh for the angle, then the diagnostics
    /// that vouch for it, then the error register, which clears the error flag for the next sample.
    /// </summary>
    internal sealed class As504xHead : IAngleHead
    {
        private const int ErrorFlag = 0x4000;
        private const int CountMask = 0x3FFF;
        private const int Ready = 0x100;
        private const int CordicOverflow = 0x200;
        private const int FieldTooStrong = 0x400;
        private const int FieldTooWeak = 0x800;

        // About 1.4°: far beyond the chip's noise.
        private const int NearZeroCounts = 64;

        private readonly ISpiBus _bus;
        private readonly int _line;
        private readonly byte[] _readAngle = { 0xFF, 0xFF };
        private readonly byte[] _readErrors = { 0x40, 0x01 };
        private readonly byte[] _readDiagnostics;
        private readonly byte[] _receive = new byte[2];
        private readonly double _stepDegrees;
        private int _count;

        public As504xHead(ISpiBus bus, int selectLine, EncoderFormat format)
        {
            _bus = bus;
            _line = selectLine;
            _readDiagnostics = format.Chip == EncoderChip.As5047p ? new byte[] { 0xFF, 0xFC } : new byte[] { 0x7F, 0xFD };
            _stepDegrees = AngleHeads.StepDegrees(format);
        }

        public double Degrees { get; private set; }

        public SensorStatus Read()
        {
            SensorStatus status = Sample();
            if (status != SensorStatus.Ok)
                return status;
            int count = _count;
            if (count == 0)
            {
                // One frame held low passes parity. The second sample only confirms: using it would bias a mean near 0°.
                status = Sample();
                if (status != SensorStatus.Ok)
                    return status;
                if (((_count + NearZeroCounts) & CountMask) > 2 * NearZeroCounts)
                    return SensorStatus.BadFrame;
            }

            Degrees = count * _stepDegrees;
            return SensorStatus.Ok;
        }

        private SensorStatus Sample()
        {
            byte[] r = _receive;
            _bus.Transfer(_line, _readAngle, r);

            // A chip that missed this frame would answer an older question in the next.
            int unheard = r[0] & r[1];
            _bus.Transfer(_line, _readDiagnostics, r);
            int angle = r[0] << 8 | r[1];
            int angleOnes = r[0] ^ r[1];
            _bus.Transfer(_line, _readErrors, r);
            int diagnostics = r[0] << 8 | r[1];
            if (unheard == 0xFF || diagnostics == 0xFFFF)
                return SensorStatus.NoAnswer;

            // Both parities at once, one in each byte.
            int ones = angleOnes << 8 | (r[0] ^ r[1]);
            ones ^= ones >> 4;
            ones ^= ones >> 2;
            if (((ones ^ (ones >> 1)) & 0x101) != 0 || ((angle | diagnostics) & ErrorFlag) != 0)
                return SensorStatus.BadFrame;
            if ((diagnostics & (Ready | CordicOverflow | FieldTooStrong | FieldTooWeak)) != Ready)
                return Diagnose(diagnostics);
            _count = angle & CountMask;
            return SensorStatus.Ok;
        }

        private static SensorStatus Diagnose(int diagnostics)
        {
            if (diagnostics == 0)
                return SensorStatus.StuckLow;
            if ((diagnostics & FieldTooWeak) != 0)
                return SensorStatus.WeakMagnet;
            if ((diagnostics & FieldTooStrong) != 0)
                return SensorStatus.StrongMagnet;
            return (diagnostics & Ready) == 0 ? SensorStatus.Starting : SensorStatus.ChipError;
        }
    }
}
