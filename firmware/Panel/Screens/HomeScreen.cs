using Alidade.Instrument;
using Alidade.Numerics;
using Alidade.Storage;

namespace Alidade.Panel
{
    /// <summary>The first screen: both angles, face, level, battery, any warning, and what the next shot will be called.</summary>
    public sealed class HomeScreen : Screen
    {
        private const int BatteryEveryMs = 5000;
        private const double StirDegrees = 0.5;

        private Setup? _setup;
        private string _next = "";
        private string? _candidate;
        private int _warnings = -1;
        private string[] _words = new string[0];
        private double _volts;
        private long _batteryDueMs;
        private double _restingAt;
        private bool _hasCode;

        public override int RefreshMs => 250;

        public override void Load()
        {
            _setup = Field.Setups.Current;
            if (!_hasCode && Field.Journal.Latest(RecordKind.Shot) is ShotRecord last)
                Panel.Code = last.Code;
            _hasCode = true;
            bool isReady = _setup?.Station != null && _setup.Backsight != null;
            _candidate = isReady ? Panel.NextId ?? Field.Names.Suggestion : null;
            _next = isReady ? "" : _setup?.Station == null ? "No station: press # 1" : "Backsight: press # 2";
        }

        // Counting up passes over names that are taken, one lookup a step.
        public override bool Work()
        {
            if (_candidate == null)
                return false;
            bool isTaken = Panel.NextId == null && Field.Points.Definition(_candidate) != null;
            _next = isTaken ? "" : "Next " + _candidate + (Panel.Code == null ? "" : " " + Panel.Code);
            _candidate = isTaken ? PointNames.After(_candidate) : null;
            return true;
        }

        public override void Draw(Canvas canvas)
        {
            LiveReading live = Field.Live;
            int warnings = Field.JobWarnings | (_setup == null ? 0 : _setup.Warnings & ~Warning.Unoriented) | DrawBattery(canvas);
            if (live.UpdateChecked())
                warnings |= DrawAngles(canvas, live.Sight);
            else if (live.Fault == "starting")
                canvas.Text(3, 0, "Starting...");
            else
                canvas.Box(2, 3, 0, Canvas.Columns, Sensors.Title(live.FailedSensor) + ": " + live.Fault + ". Run selftest.");

            if (warnings != _warnings)
                _words = TextLayout.Warnings(_warnings = warnings);
            if (_words.Length > 0)
            {
                canvas.Text(5, 0, "! " + _words[canvas.Turn(_words.Length)]);
                canvas.Invert(5);
            }

            canvas.Line(6, _next);
            canvas.Text(7, 0, Panel.Runner.Programs.Current == null ? "0-9 staff *undo #menu" : "D program *undo #menu");
        }

        public override void Press(char key)
        {
            if (Key.IsDigit(key))
                StadiaScreen.Begin(Panel, this, false, key);
            else if (key == Key.Star)
                Panel.Run("undo", this);
            else if (key == Key.Hash)
                Open(Menus.Main(Panel));
            else if (key == Key.Enter)
                Open(Panel.Runner.Programs.Current == null ? Menus.OtherShot(Panel) : new ProgramScreen());
            else if (key == Key.Down)
                Open(new BubbleScreen());
            else if (key == Key.Up)
                Open(new PlanScreen());
        }

        private int DrawAngles(Canvas canvas, Observation sight)
        {
            double bearing = _setup == null ? Maybe.None : _setup.BearingOf(sight);
            double tilt = Maths.Hypot(sight.TiltX, sight.TiltY);
            bool isOutOfLevel = Maybe.Has(tilt) && tilt > Settings.TiltLimit;
            canvas.Text(0, 0, sight.IsFaceTwo ? "II" : "I");
            canvas.Text(0, 3, isOutOfLevel ? "LEVEL IT: B" : Maybe.Has(tilt) ? "tilt " + TextLayout.SmallAngle(tilt, Settings.AngleUnit) : "");
            canvas.Text(2, 0, Maybe.Has(bearing) ? "Az" : "Hz");
            canvas.Large(1, 127, TextLayout.Circle(Maybe.Or(bearing, sight.Direction), Settings.AngleUnit));
            canvas.Text(4, 0, "Z");
            canvas.Large(3, 127, TextLayout.Circle(sight.Zenith, Settings.AngleUnit));
            if (Maths.Abs(Angle.Wrap180(sight.Direction - _restingAt)) > StirDegrees)
            {
                _restingAt = sight.Direction;
                Panel.Stir();
            }

            return sight.Warnings | (_setup != null && _setup.WasKnockedBefore(sight) ? Warning.Knocked : 0);
        }

        private int DrawBattery(Canvas canvas)
        {
            if (Panel.NowMs >= _batteryDueMs)
            {
                _batteryDueMs = Panel.NowMs + BatteryEveryMs;
                _volts = Field.Sensors.BatteryVolts();
            }

            if (!Maybe.Has(_volts))
                return 0;
            canvas.Stripe(0, 110, 1, 0x7F);
            canvas.Stripe(0, 111, 14, 0x41);
            canvas.Stripe(0, 125, 1, 0x7F);
            canvas.Stripe(0, 126, 1, 0x1C);
            canvas.Stripe(0, 112, (int)Maths.Max(0, Maths.Min(12, (_volts - 3.3) * 15)), 0x1C);
            return _volts < Sensors.LowBatteryVolts ? Warning.BatteryLow : 0;
        }
    }
}
