using Alidade.Commands;
using Alidade.Instrument;
using Alidade.Numerics;
using Alidade.Storage;
using Alidade.Survey;

namespace Alidade.Protocols
{
    /// <summary>The GeoCOM calls that a theodolite can answer. Angles are radians here.</summary>
    internal sealed class GeoComCalls
    {
        public const int SwitchOff = 112;

        private const int BadParameter = 2;
        private const int NotImplemented = 5;
        private const int Failed = 26;
        private const int NotAvailable = 27;
        private const int NoEdm = 778;
        private const int NotFullyCorrected = 1283;
        private const int AccuracyNotAssured = 1284;
        private const int AnglesOnly = 1285;
        private const int AnglesNotFullyCorrected = 1288;
        private const int AnglesAccuracyNotAssured = 1289;
        private const int AngleError = 1290;
        private const int Busy = 1293;
        private const int AngleDecimals = 10;
        private const int LengthDecimals = 5;
        private const double EmptyVolts = 3.25;
        private const double FullVolts = 4.2;

        private readonly Remote _remote;
        private readonly Fieldwork _field;
        private string[] _given = new string[0];
        private string _values = "";
        private int _code;
        private int _rpc;
        private int _decimals = 15;

        public GeoComCalls(Remote remote)
        {
            _remote = remote;
            _field = remote.Field;
        }

        public bool IsUnknown => _code == NotImplemented;

        private CalibrationRecord Calibration => _field.Corrector.Calibration;

        private bool Compensates => _field.Settings.HasTilt && Maybe.Has(Calibration.TiltSd);

        public Work? Take(int rpc, string[] given)
        {
            _rpc = rpc;
            _given = given;
            _values = "";
            _code = 0;
            return rpc switch
            {
                0 or 111 or SwitchOff => null,
                107 => SetDecimals(),
                108 => Give(_decimals),
                110 => Give("1,0,0"),
                2003 => _remote.ReadAngles(AnglesAndTilt),
                2006 => Fail((Integer(0, 1, 1) == 1) == Compensates ? 0 : NotAvailable),
                2007 => Give(Compensates ? 1 : 0),
                2008 => ControlDistance(),
                2009 => Station(),
                2010 => _remote.Station.Set(Number(0, 4), Number(1, 4), Number(2, 4), Number(3, 4)),
                2011 => Length(_remote.TargetHeight),
                2012 => SetTargetHeight(),
                2014 => Give(Corrections()),
                2016 => Fail(Flag(0) + "," + Flag(1) + "," + Flag(2) + "," + Flag(3) == Corrections() ? 0 : NotAvailable),
                2019 => _remote.Shoot("slope", Number(0, 3), _remote.TargetHeight - Number(1, 3)),
                2020 or 2021 or 2023 or 2024 or 2028 or 2029 or 2117 or 17017 => Fail(NoEdm),
                2026 => _remote.ReadAngles(now => Give(now.Sight.IsFaceTwo ? 1 : 0)),
                2030 => SetRefraction(),
                2031 => Give("1," + ValueText.Plain(TrigHeight.EarthRadius) + "," + ValueText.Plain(_field.Options.Refraction)),
                2082 or 2116 => _remote.ReadWithDistance(Place),
                2107 => _remote.ReadAngles(Angles),
                2108 => _remote.ReadWithDistance(AnglesAndSlope),
                2113 => _remote.Orient(Number(0, 1) / Angle.RadiansPerDegree),
                5003 => Give(0),
                5004 => Give("\"" + Remote.InstrumentName + "\""),
                5007 => SetClock(),
                5008 => Clock(),
                5009 or 5039 => Battery(),
                5011 => Temperature(),
                5034 => Version(),
                5035 => Give("0,0"),
                11003 or 11004 => Beep(),
                _ => Fail(NotImplemented),
            };
        }

        /// <summary>The result code and the values. A call that failed has no values, not even zeros.</summary>
        public string Result(RefusalException? refusal) =>
            refusal == null ? NumberText.Integer(_code) + _values : NumberText.Integer(
            refusal.Code switch
            {
                ErrorCode.BadValue or ErrorCode.MissingValue => BadParameter,
                ErrorCode.Sensor or ErrorCode.OutOfLevel when _rpc != 5011 => AngleError,
                ErrorCode.Moving => Busy,
                _ => Failed,
            });

        private double Number(int index, int count) =>
            _given.Length == count && NumberText.TryParse(Letters.Trim(_given[index]), out double value) && Maths.Abs(value) < 1e9
                ? value
                : throw Remote.BadValue("parameter");

        private int Integer(int index, int count, int most)
        {
            double value = Number(index, count);
            return value >= 0 && value <= most && value == Maths.Floor(value) ? (int)value : throw Remote.BadValue("parameter");
        }

        private string Flag(int index) => NumberText.Integer(Integer(index, 4, 1));

        private Work? Give(string value)
        {
            _values += "," + value;
            return null;
        }

        private Work? Give(long value) => Give(NumberText.Integer(value));

        private Work? Radians(double degrees) =>
            Give(NumberText.Fixed(degrees * Angle.RadiansPerDegree, Maths.Min(_decimals, AngleDecimals)));

        private Work? Length(double metres) => Give(NumberText.Fixed(metres, Maths.Min(_decimals, LengthDecimals)));

        private Work? Now() => Give(_field.Board.Clock.UptimeMs & int.MaxValue);

        private Work? Fail(int code)
        {
            _code = code;
            return null;
        }

        private Work? Angles(Sighting now)
        {
            _code = now.IsUncorrected ? (now.Result == null ? AnglesNotFullyCorrected : NotFullyCorrected)
                : now.IsDoubtful ? (now.Result == null ? AnglesAccuracyNotAssured : AccuracyNotAssured)
                : 0;
            Radians(now.Hz);
            return Radians(now.V);
        }

        private Work? AnglesAndTilt(Sighting now)
        {
            Observation sight = now.Sight;
            Angles(now);
            Radians(Maths.Max(sight.SdDirection, sight.SdZenith));
            Now();
            Radians(Maybe.Or(sight.TiltY, 0));
            Radians(Maybe.Or(sight.TiltX, 0));
            Radians(Maybe.Has(sight.TiltX) ? Calibration.TiltSd : Calibration.LevelSd);
            Now();
            return Give(sight.IsFaceTwo ? 1 : 0);
        }

        private Work? AnglesAndSlope(Sighting now)
        {
            Angles(now);
            if (now.Result == null && _code == 0)
                _code = AnglesOnly;
            return Length(now.Result == null ? 0 : now.Result.Slope);
        }

        private Work? Place(Sighting now)
        {
            if (now.Result == null)
                return Fail(AnglesOnly);
            Coordinates place = now.Result.Place;
            if (!Maybe.Has(place.East + place.North + place.Height))
                return Fail(NotAvailable);
            _code = now.IsUncorrected ? NotFullyCorrected : now.IsDoubtful ? AccuracyNotAssured : 0;
            Position(place);
            if (_rpc == 2082)
            {
                // The second set is for a target that is being tracked.
                Now();
                _values += _values;
            }

            return null;
        }

        private void Position(Coordinates place)
        {
            Length(place.East);
            Length(place.North);
            Length(place.Height);
        }

        private Work? Station()
        {
            StationRecord station = _remote.Station.Current;
            if (!Maybe.Has(station.Place.East + station.Place.North + station.Place.Height))
                return Fail(NotAvailable);
            Position(station.Place);
            return Length(station.InstrumentHeight);
        }

        private Work? ControlDistance()
        {
            const int Stop = 0, Clear = 3;
            int command = Integer(0, 2, 11);
            if (command == Clear)
                _remote.ClearDistance();
            return Fail(command == Stop || command == Clear ? 0 : NoEdm);
        }

        private Work? SetDecimals()
        {
            _decimals = Integer(0, 1, 15);
            return null;
        }

        private Work? SetTargetHeight()
        {
            _remote.SetTargetHeight(Number(0, 1));
            return null;
        }

        private string Corrections() =>
            (Compensates ? "1,1," : "0,0,") + (Maybe.Has(Calibration.CollimationSd) ? "1," : "0,")
                + (Maybe.Has(Calibration.TrunnionSd) ? "1" : "0");

        // The earth's radius is fixed. Any true one differs from it by less than a hundredth.
        private Work? SetRefraction()
        {
            bool isOn = Integer(0, 3, 1) == 1;
            if (isOn && Maths.Abs(Number(1, 3) - TrigHeight.EarthRadius) > TrigHeight.EarthRadius / 100)
                throw Remote.BadValue("earth radius");
            double k = isOn ? Number(2, 3) : 0;
            return Maths.Abs(k - _field.Options.Refraction) < 0.00005 ? null
                : _remote.Run("job set refraction=" + ValueText.Plain(k));
        }

        private Work SetClock()
        {
            string time = NumberText.Integer(Integer(0, 6, 9999));
            for (int i = 1; i < 6; i++)
            {
                string hex = Letters.Lower(Letters.Trim(_given[i]));
                int value = hex.Length == 4 && hex[0] == '\'' && hex[3] == '\'' ? Hex.ByteAt(hex, 1) : -1;
                if (value < 0 || value > 59)
                    throw Remote.BadValue("time");
                time += "--T::".Substring(i - 1, 1) + NumberText.Integer(100 + value).Substring(1);
            }

            return _remote.Run("clock set time=" + time + "Z");
        }

        private Work? Clock()
        {
            if (_field.UtcSeconds == 0)
                return Fail(NotAvailable);
            string time = TimeText.Iso(_field.UtcSeconds);
            var text = new TextBuffer(32);
            text.Append(time.Substring(0, 4));
            for (int at = 5; at < 19; at += 3)
            {
                text.Append(",'");
                text.AppendHex((uint)(((time[at] - '0') * 10) + time[at + 1] - '0'), 2);
                text.Append('\'');
            }

            return Give(text.ToString());
        }

        private Work? Battery()
        {
            double volts = _field.Sensors.BatteryVolts();
            if (!Maybe.Has(volts))
                return Fail(NotAvailable);
            if (_rpc == 5009)
                return Give(NumberText.Fixed(volts, 2));
            Give(Maths.Max(0, Maths.Min(100, (int)Maths.Round(100 * (volts - EmptyVolts) / (FullVolts - EmptyVolts)))));
            return Give("2,2");
        }

        private Work? Temperature()
        {
            if (_field.Sensors.Barometer == null)
                return Fail(NotAvailable);
            var burst = new PressureBurst(_field.Sensors, _field.PowerOn);
            return burst.Then(() => Give(NumberText.Fixed(burst.Reading.DieCelsius, 1)));
        }

        private Work? Version()
        {
            string[] parts = StatusCommands.FirmwareVersion.Split('.');
            return Give(parts[0] + "," + parts[1] + "," + parts[2]);
        }

        private Work? Beep()
        {
            _remote.Beep(_rpc == 11004);
            return null;
        }
    }
}
