namespace Alidade.Hal
{
    /// <summary>
    /// BMP280 or BME280. The library ignores failed transfers and calls whatever it then computes valid, so a result counts
    /// only if the chip's identity, settings and raw registers, read with acknowledgement, bear it out.
    /// </summary>
    public sealed class Bmx280 : IBarometer
    {
        private const int IdRegister = 0xD0;
        private const int StatusRegister = 0xF3;
        private const int BusyBits = 0x09;
        private const int FilterBits = 0x1C;
        private const int ModeBits = 0x03;
        private const int WantedSampling = 0x54; // temperature twice, pressure 16 times
        private const int RawAfterReset = 0x80000;

        // Room for a library that uses Bosch's integer formulas. Half a pascal is 4 cm of height.
        private const double AgreePascals = 0.5;
        private const double AgreeCelsius = 0.02;

        // On a jammed bus each transfer stalls the whole instrument for a second.
        private const int StallMs = 900;
        private const int RestAfterStallMs = 10_000;

        private readonly IBarometerPort _port;
        private readonly IClock _clock;
        private readonly bool _isBme280;
        private readonly Bmx280Trimming _trimming = new Bmx280Trimming();
        private readonly byte[] _id = new byte[1];
        private readonly byte[] _registers = new byte[10]; // 0xF3 to 0xFC: status, control, configuration, a gap, the data
        private readonly double[] _values = new double[2];
        private int _address;
        private bool _isOpen;
        private int _rawPressure;
        private int _rawTemperature;
        private long _restUntilMs;

        public Bmx280(IBarometerPort port, IClock clock, bool isBme280)
        {
            _port = port;
            _clock = clock;
            _isBme280 = isBme280;
        }

        public double PressureHpa { get; private set; }

        public double DieCelsius { get; private set; }

        public SensorStatus Read()
        {
            long startMs = _clock.UptimeMs;
            if (startMs < _restUntilMs)
                return SensorStatus.NoAnswer;

            // Asking first keeps the library, with its many transfers, off a dead bus.
            SensorStatus status = _isOpen ? CheckId(_address) : SetUp();
            if (status == SensorStatus.Ok)
                status = Measure();

            // The library may hold bad trimming or settings, so any failure makes it start from nothing.
            _isOpen = status == SensorStatus.Ok || status == SensorStatus.OutOfRange;
            if (status == SensorStatus.NoAnswer && _clock.UptimeMs - startMs >= StallMs)
                _restUntilMs = _clock.UptimeMs + RestAfterStallMs;
            return status;
        }

        private SensorStatus SetUp()
        {
            SensorStatus status = FindChip();
            if (status != SensorStatus.Ok)
                return status;
            if (!_port.Open(_address, _isBme280) || !_port.ReadRegisters(_address, Bmx280Trimming.FirstRegister, _trimming.Bytes))
                return SensorStatus.NoAnswer;
            return _trimming.IsBlank ? SensorStatus.ChipError : SensorStatus.Ok;
        }

        private SensorStatus FindChip()
        {
            SensorStatus first = CheckId(_address = 0x77);
            if (first == SensorStatus.Ok)
                return first;
            SensorStatus second = CheckId(_address = 0x76);
            return second == SensorStatus.NoAnswer ? first : second;
        }

        private SensorStatus CheckId(int address)
        {
            if (!_port.ReadRegisters(address, IdRegister, _id) || _id[0] == 0xFF)
                return SensorStatus.NoAnswer;
            if (_id[0] == 0)
                return SensorStatus.StuckLow;
            return _id[0] == (_isBme280 ? 0x60 : 0x58) ? SensorStatus.Ok : SensorStatus.WrongChip;
        }

        private SensorStatus Measure()
        {
            int oldPressure = _rawPressure;
            int oldTemperature = _rawTemperature;
            SensorStatus status = Convert();

            // If the command to convert was lost, the old sample is still there. A live chip may repeat itself too.
            if (status == SensorStatus.Ok && _rawPressure == oldPressure && _rawTemperature == oldTemperature)
                status = Convert();
            if (status != SensorStatus.Ok)
                return status;

            double celsius = _trimming.Celsius(_rawTemperature);
            double pascals = _trimming.Pascals(_rawPressure, celsius);
            if (!Agree(_values[0], pascals, AgreePascals) || !Agree(_values[1], celsius, AgreeCelsius))
                return SensorStatus.BadFrame;
            if (pascals < 30_000 || pascals > 110_000 || celsius < -40 || celsius > 85)
                return SensorStatus.OutOfRange;
            PressureHpa = _values[0] / 100;
            DieCelsius = _values[1];
            return SensorStatus.Ok;
        }

        private SensorStatus Convert()
        {
            byte[] r = _registers;
            bool measured = _port.Measure(_values);
            if (!_port.ReadRegisters(_address, StatusRegister, r))
                return SensorStatus.NoAnswer;
            _rawPressure = r[4] << 12 | r[5] << 4 | r[6] >> 4;
            _rawTemperature = r[7] << 12 | r[8] << 4 | r[9] >> 4;
            if ((r[1] & ~ModeBits) != WantedSampling || (r[2] & FilterBits) != 0)
                return SensorStatus.WasReset;

            // Either value alone is an honest reading near 26 °C or 820 hPa, and the settings show that neither was skipped.
            if (_rawPressure == RawAfterReset && _rawTemperature == RawAfterReset)
                return SensorStatus.WasReset;
            return measured && (r[0] & BusyBits) == 0 && (r[1] & ModeBits) == 0 ? SensorStatus.Ok : SensorStatus.ChipError;
        }

        private static bool Agree(double library, double own, double limit) =>
            !double.IsNaN(library) && library - own <= limit && own - library <= limit;
    }
}
