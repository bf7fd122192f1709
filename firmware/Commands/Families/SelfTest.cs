using Alidade.Hal;
using Alidade.Instrument;
using Alidade.Numerics;

namespace Alidade.Commands
{
    /// <summary>Tries each fitted part in turn, and names those that are missing or miswired.</summary>
    public sealed class SelfTest
    {
        private const int Samples = 24;
        private const int StartTries = 40;

        private readonly Sensors _sensors;
        private readonly Report _report;
        private string? _failed;

        private SelfTest(Call call)
        {
            _sensors = call.Field.Sensors;
            _report = call.Report;
        }

        public static Command[] All() =>
            new Command[] { new("selftest", "", "Try every sensor; hold the telescope still", call => new SelfTest(call).Run()) };

        private Work Run() => Work.Each(8, Try).Then(() =>
            _failed == null ? null : throw new RefusalException(
                ErrorCode.Sensor, "At fault: " + _failed + ". Do as the lines above say, then run selftest again."));

        private void Try(int part)
        {
            if (part < 4)
                TryHead(part < 2 ? _sensors.Hz : _sensors.V, part % 2 == 1);
            else if (part == 4)
                TrySelectLines();
            else if (part == 5 && _sensors.Tilt != null)
                TryTilt(_sensors.Tilt);
            else if (part == 6 && _sensors.Barometer != null)
                TryBarometer(_sensors.Barometer);
            else if (part == 7)
                TryPins();
        }

        private void TryHead(Circle circle, bool isSecond)
        {
            IAngleHead? head = isSecond ? circle.Second : circle.First;
            if (head == null)
                return;
            string name = isSecond ? circle.Name + "2" : circle.Name;
            double first = 0;
            double squares = 0;
            for (int i = 0; i < Samples; i++)
            {
                if (!Passes(name, head.Read()))
                    return;
                first = i == 0 ? head.Degrees : first;
                double step = Angle.Wrap180(head.Degrees - first);
                squares += step * step;
                first = head.Degrees;
            }

            // From successive differences, which a slow creep of the telescope hardly touches.
            double noise = Maths.Sqrt(squares / (2 * (Samples - 1)));
            double usual = ChipTraits.Noise(_sensors.Settings);
            Report report = _report.Begin("part").Text("name", name).Bearing("reading", head.Degrees).Angle("noise", noise);
            if (isSecond)
                report.Bearing("head_offset", Angle.Wrap360(head.Degrees - circle.First.Degrees));
            if (noise == 0 && usual >= 2 * _sensors.StepDegrees && _sensors.Settings.ChecksFrozen)
                Fail(name, "frozen", Sensors.FrozenAdvice);
            else if (noise > (2.5 * usual) + _sensors.StepDegrees)
                Fail(name, "noisy", "check the settings against the chip, and its mounting; if it is sound, set noise= to this figure");
            else if (isSecond && !circle.Read() && circle.Status == SensorStatus.Ok)
                Fail(name, "heads-differ", "set " + circle.Name + "_head_offset to this head_offset, and check that both heads count the same way");
            else
                report.Text("state", "ok").End();
        }

        private void TrySelectLines()
        {
            IAngleHead hz = _sensors.Hz.First;
            IAngleHead v = _sensors.V.First;
            if (hz.Read() == SensorStatus.Ok && v.Read() == SensorStatus.Ok
                && Maths.Abs(Angle.Wrap180(hz.Degrees - v.Degrees)) <= 4 * ChipTraits.Noise(_sensors.Settings))
            {
                _report.Begin("part").Text("name", "selects");
                Fail("selects", "alike", "both circles read the same; turn one and test again, and if they still agree check their select lines");
            }
        }

        private void TryTilt(ITiltSensor tilt)
        {
            SensorStatus status = tilt.Read();
            int warnings = status == SensorStatus.WasReset ? Storage.Warning.TiltGlitch : 0;
            for (int i = 0; i < StartTries && (status == SensorStatus.Starting || status == SensorStatus.WasReset); i++)
            {
                _sensors.Clock.Sleep(20);
                status = tilt.Read();
            }

            int fingerprint = tilt.Fingerprint;
            bool stirs = !_sensors.Settings.ChecksFrozen;
            for (int i = 0; i < Samples && !stirs && status == SensorStatus.Ok; i++)
            {
                _sensors.Clock.Sleep(10);
                status = tilt.Read();
                stirs = tilt.Fingerprint != fingerprint;
            }

            if (Passes("tilt", status))
            {
                Report report = _report.Begin("part").Text("name", "tilt").Angle("x", tilt.XDegrees).Angle("y", tilt.YDegrees);
                Conclude(report.Warnings(warnings), "tilt", stirs);
            }
        }

        private void TryBarometer(IBarometer barometer)
        {
            SensorStatus status = barometer.Read();
            int warnings = status == SensorStatus.WasReset ? Storage.Warning.BarometerGlitch : 0;
            if (status == SensorStatus.WasReset || status == SensorStatus.Starting)
                status = barometer.Read();
            double first = barometer.PressureHpa;
            bool stirs = !_sensors.Settings.ChecksFrozen;
            for (int i = 0; i < 5 && !stirs && status == SensorStatus.Ok; i++)
            {
                status = barometer.Read();
                stirs = barometer.PressureHpa != first;
            }

            if (Passes("barometer", status))
            {
                Report report = _report.Begin("part").Text("name", "barometer").Pressure("pressure", first);
                Conclude(report.Number("die", barometer.DieCelsius, 2).Warnings(warnings), "barometer", stirs);
            }
        }

        private void TryPins()
        {
            double volts = _sensors.BatteryVolts();
            if (Maybe.Has(volts))
            {
                Report report = _report.Begin("part").Text("name", "battery").Number("volts", volts, 2);
                if (volts < Sensors.LowBatteryVolts)
                    Fail("battery", "low", "charge it, or check its divider; with no battery set battery_ratio=0");
                else
                    report.Text("state", "ok").End();
            }

            _report.Begin("part").Text("name", "trigger");
            if (_sensors.IsTriggerDown)
                Fail("trigger", "stuck-low", "let go of the button, or check its pull-up resistor");
            else
                _report.Text("state", "ok").End();
        }

        private bool Passes(string name, SensorStatus status)
        {
            if (status == SensorStatus.Ok)
                return true;
            _report.Begin("part").Text("name", name);
            Fail(name, SensorStatusText.Word(status), SensorStatusText.Advice(status));
            return false;
        }

        private void Conclude(Report report, string name, bool stirs)
        {
            if (stirs)
                report.Text("state", "ok").End();
            else
                Fail(name, "frozen", "its readings do not stir; switch off and on");
        }

        private void Fail(string name, string state, string advice)
        {
            _report.Text("state", state).Text("text", advice).End();
            _failed = (_failed == null ? "" : _failed + ", ") + name + " " + state;
        }
    }
}
