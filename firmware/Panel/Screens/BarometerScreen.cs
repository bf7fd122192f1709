using Alidade.Hal;
using Alidade.Instrument;
using Alidade.Numerics;
using Alidade.Storage;
using Alidade.Survey;

namespace Alidade.Panel
{
    /// <summary>The pressure, and the height that it gives in the open loop, with the weather's drift still in it.</summary>
    public sealed class BarometerScreen : Screen
    {
        private const int RepeatsUntilFrozen = 6;

        private readonly PressureReading _reading = new();
        private BaroRecord? _start;
        private int _repeats;

        public override int RefreshMs => 1000;

        public override void Load() => _start = Field.BaroLoops.OpenLoop();

        public override void Draw(Canvas canvas)
        {
            Frame(canvas, "Barometer", _start == null ? "1 start  B next" : "2 point  3 close");
            IBarometer? barometer = Field.Sensors.Barometer;
            string? fault = barometer == null ? "None is fitted." : Read(barometer);
            if (fault != null)
            {
                canvas.Box(2, 4, 0, Canvas.Columns, fault);
                return;
            }

            double hpa = Field.Corrector.Pressure(_reading);
            canvas.TextRight(5, Units.ShowPressure(hpa, Settings.PressureUnit));
            double startHpa = _start == null ? 0 : Field.Corrector.Pressure(_start.Reading);
            if (_start == null || Maths.Min(hpa, startHpa) < 300 || Maths.Max(hpa, startHpa) > 1100)
            {
                canvas.Box(2, 2, 0, Canvas.Columns, "For a height, start a loop at a known one.");
                return;
            }

            bool inFeet = Settings.LengthUnit == LengthUnit.Feet;
            double height = _start.KnownHeight + Barometry.ShortRise(startHpa, hpa, Maybe.Or(_start.AirCelsius, 10));
            canvas.Large(2, 108, NumberText.Fixed(inFeet ? height / Units.MetresPerFoot : height, 1));
            canvas.TextRight(3, inFeet ? "ft" : "m");
            canvas.Text(6, 0, "! drift not removed");
        }

        public override void Press(char key)
        {
            if (key >= '1' && key <= '3')
                Open(Menus.Form(Panel, key == '1' ? "baro start" : key == '2' ? "baro point" : "baro close", this));
            else if (key == Key.Down)
                Panel.Show(new PlanScreen(), Parent);
            else if (key == Key.Up)
                Panel.Show(new BubbleScreen(), Parent);
            else if (key == Key.Back || key == Key.Enter)
                Close();
        }

        private string? Read(IBarometer barometer)
        {
            SensorStatus status = barometer.Read();
            if (status != SensorStatus.Ok)
                return "Barometer: " + SensorStatusText.Advice(status);
            _repeats = barometer.PressureHpa == _reading.Hpa ? _repeats + 1 : 0;
            _reading.Hpa = barometer.PressureHpa;
            _reading.DieCelsius = barometer.DieCelsius;
            return _repeats >= RepeatsUntilFrozen && Settings.ChecksFrozen ? "Barometer: frozen. Switch off and on." : null;
        }
    }
}
