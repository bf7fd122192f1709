namespace Alidade.Hal
{
    /// <summary>Murata SCL3300 in mode 4. A reply comes one frame late and names the register that it answers.</summary>
    public sealed class Scl3300 : ITiltSensor
    {
        private const double CountsPerG = 12000;
        private const int MaxCounts = 1670; // sin 8°
        private const int UprightCounts = 6000;
        private const int Mode4 = 3;
        private const int Identity = 0xC1;
        private const int Saturated = 0x40;
        private const int NormalReturn = 1;

        // The chip needs 1 ms and 100 ms. The clock may be a 10 ms tick behind.
        private const int ResetMs = 11;
        private const int SettleMs = 110;

        private readonly ISpiBus _bus;
        private readonly IClock _clock;
        private readonly byte[] _crcTable = CrcTable.Build(0x1D);
        private readonly byte[] _receive = new byte[4];
        private readonly byte[] _readX = { 0x04, 0, 0, 0xF7 };
        private readonly byte[] _readY = { 0x08, 0, 0, 0xFD };
        private readonly byte[] _readZ = { 0x0C, 0, 0, 0xFB };
        private readonly byte[] _readSelfTest = { 0x10, 0, 0, 0xE9 };
        private readonly byte[] _readStatus = { 0x18, 0, 0, 0xE5 };
        private readonly byte[] _readMode = { 0x34, 0, 0, 0xDF };
        private readonly byte[] _readIdentity = { 0x40, 0, 0, 0x91 };
        private readonly byte[] _selectBank0 = { 0xFC, 0, 0, 0x73 };
        private readonly byte[] _reset = { 0xB4, 0, 0x20, 0x98 };
        private readonly byte[] _setMode4 = { 0xB4, 0, 0x03, 0x38 };
        private Stage _stage;
        private long _dueMs;
        private SensorStatus _link;
        private bool _flagged;

        public Scl3300(ISpiBus bus, IClock clock)
        {
            _bus = bus;
            _clock = clock;
            bus.Open(0, 2_000_000);
        }

        private enum Stage
        {
            Unknown,
            Resetting,
            Settling,
            Running,
        }

        public double XDegrees { get; private set; }

        public double YDegrees { get; private set; }

        public int Fingerprint { get; private set; }

        public SensorStatus Read()
        {
            if (_stage != Stage.Running && !StepSetUp())
                return _link == SensorStatus.Ok ? SensorStatus.Starting : _link;

            _link = SensorStatus.Ok;
            _flagged = false;
            _bus.Transfer(0, _readX, _receive);
            int x = Exchange(_readY, 0x04);
            int y = Exchange(_readZ, 0x08);
            int z = Exchange(_readSelfTest, 0x0C);
            int selfTest = Exchange(_readMode, 0x10);

            // Last, so that it vouches for the scale of all before it: a reset chip is in mode 1, at half the counts.
            int mode = Exchange(_readIdentity, 0x34);
            if (_link != SensorStatus.Ok)
                return _link == SensorStatus.BadFrame ? _link : StartAgain(_link);
            if (mode != Mode4)
                return StartAgain(SensorStatus.WasReset);
            if (_flagged)
                return ExplainFlag();
            if (x > MaxCounts || x < -MaxCounts || y > MaxCounts || y < -MaxCounts || z < UprightCounts)
                return SensorStatus.OutOfRange;

            XDegrees = ArcsineDegrees(x / CountsPerG);
            YDegrees = ArcsineDegrees(y / CountsPerG);
            Fingerprint = x ^ (y << 8) ^ (z << 16) ^ (selfTest << 22);
            return SensorStatus.Ok;
        }

        /// <summary>The series to the seventh power: within 0.0002″ up to 8°.</summary>
        private static double ArcsineDegrees(double sine)
        {
            double square = sine * sine;
            return sine * (1 + square * (1.0 / 6 + square * (3.0 / 40 + square * (5.0 / 112)))) * 57.29577951308232;
        }

        /// <summary>True once the chip is ready.</summary>
        private bool StepSetUp()
        {
            _link = SensorStatus.Ok;
            if (_stage == Stage.Unknown)
            {
                _bus.Transfer(0, _selectBank0, _receive);
                _bus.Transfer(0, _readIdentity, _receive);
                int identity = Exchange(_readIdentity, 0x40) & 0xFF;
                if (_link == SensorStatus.Ok && identity != Identity)
                    _link = SensorStatus.WrongChip;
                if (_link == SensorStatus.Ok)
                    SendAndWait(_reset, ResetMs, Stage.Resetting);
                return false;
            }

            if (_clock.UptimeMs < _dueMs)
                return false;
            if (_stage == Stage.Resetting)
            {
                SendAndWait(_setMode4, SettleMs, Stage.Settling);
                return false;
            }

            // The reset and the change of mode have raised flags of their own.
            ReadAndClearFlags();
            _stage = Stage.Running;
            return true;
        }

        private void SendAndWait(byte[] command, int milliseconds, Stage next)
        {
            _bus.Transfer(0, command, _receive);
            _dueMs = _clock.UptimeMs + milliseconds;
            _stage = next;
        }

        private SensorStatus StartAgain(SensorStatus reason)
        {
            _stage = Stage.Unknown;
            return reason;
        }

        /// <summary>A knock or a steep tilt saturates the chip, and passes. Any other flag calls for a reset.</summary>
        private SensorStatus ExplainFlag()
        {
            int flags = ReadAndClearFlags();
            if (_link != SensorStatus.Ok)
                return StartAgain(_link);
            return flags == Saturated ? SensorStatus.OutOfRange : StartAgain(SensorStatus.ChipError);
        }

        private int ReadAndClearFlags()
        {
            _bus.Transfer(0, _readStatus, _receive);
            int flags = Exchange(_readStatus, 0x18);
            _bus.Transfer(0, _readStatus, _receive);
            return flags;
        }

        /// <summary>Sends a command and returns the answer to the one before, whose first byte is given.</summary>
        private int Exchange(byte[] command, int asked)
        {
            byte[] r = _receive;
            byte[] t = _crcTable;
            _bus.Transfer(0, command, r);
            int first = r[0];
            if ((t[t[t[first ^ 0xFF] ^ r[1]] ^ r[2]] ^ r[3]) != 0xFF)
                _link = NameBadFrame(r);
            else if (first - asked != NormalReturn)
                NoteOddReply(first, asked);
            return (short)(r[1] << 8 | r[2]);
        }

        private void NoteOddReply(int first, int asked)
        {
            if ((first & 0xFC) == asked)
                _flagged = true;
            else
                _link = SensorStatus.BadFrame;
        }

        private static SensorStatus NameBadFrame(byte[] r)
        {
            if ((r[0] & r[1] & r[2] & r[3]) == 0xFF)
                return SensorStatus.NoAnswer;
            return (r[0] | r[1] | r[2] | r[3]) == 0 ? SensorStatus.StuckLow : SensorStatus.BadFrame;
        }
    }
}
