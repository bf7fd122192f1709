using Alidade.Instrument;
using Alidade.Numerics;

namespace Alidade.Panel
{
    /// <summary>A small plan of the newest points, north up, with the station and the line of sight.</summary>
    public sealed class PlanScreen : Screen
    {
        private const int MostPoints = 100;
        private const int CentreX = 64;
        private const int CentreY = 28;

        private readonly double[] _north = new double[MostPoints];
        private readonly double[] _east = new double[MostPoints];
        private PointCursor? _cursor;
        private Setup? _setup;
        private int _count;
        private double _south;
        private double _northmost;
        private double _west;
        private double _eastmost;

        public override int RefreshMs => 500;

        public override void Load()
        {
            _cursor = new PointCursor(Field);
            _setup = Field.Setups.Current;
            _count = 0;
            if (_setup?.Station != null)
                Add(_setup.Station.Place.North, _setup.Station.Place.East);
        }

        public override bool Work()
        {
            if (_cursor == null)
                return false;
            if (_count == MostPoints || !_cursor.Step(true))
                _cursor = null;
            else if (_cursor.Point != null && _cursor.Point.Place.HasPosition)
                Add(_cursor.Point.Place.North, _cursor.Point.Place.East);
            return true;
        }

        public override void Draw(Canvas canvas)
        {
            canvas.Text(7, 0, "N↑");
            if (_count == 0)
            {
                canvas.Text(3, 0, _cursor == null ? "No points to draw." : "");
                return;
            }

            double metresPerDot = Maths.Max(0.1, Maths.Max((_northmost - _south) / 50, (_eastmost - _west) / 120));
            double left = CentreX + 0.5 - ((_west + _eastmost) / 2 / metresPerDot);
            double top = CentreY + 0.5 + ((_south + _northmost) / 2 / metresPerDot);
            for (int i = 0; i < _count; i++)
                canvas.Dot((int)(left + (_east[i] / metresPerDot)), (int)(top - (_north[i] / metresPerDot)));
            if (_setup?.Station != null)
                DrawStation(canvas, _setup, (int)(left + (_east[0] / metresPerDot)), (int)(top - (_north[0] / metresPerDot)));

            // The bar is 25 dots long.
            bool inFeet = Settings.LengthUnit == LengthUnit.Feet;
            double bar = 25 * metresPerDot / (inFeet ? Units.MetresPerFoot : 1);
            canvas.Stripe(7, 20, 25, 0x40);
            canvas.Stripe(7, 20, 1, 0x70);
            canvas.Stripe(7, 45, 1, 0x70);
            canvas.Text(7, 8, NumberText.Fixed(bar, bar < 20 ? 1 : 0) + (inFeet ? "ft" : "m"));
        }

        public override void Press(char key)
        {
            if (key == Key.Up)
                Panel.Show(new BarometerScreen(), Parent);
            else if (key == Key.Back || key == Key.Down || key == Key.Enter)
                Close();
        }

        private void DrawStation(Canvas canvas, Setup setup, int x, int y)
        {
            canvas.Ring(x, y, 3);
            double bearing = Field.Live.UpdateChecked() ? setup.BearingOf(Field.Live.Sight) : Maybe.None;
            if (!Maybe.Has(bearing))
                return;
            Angle.SinCos(bearing, out double east, out double north);
            for (int step = 4; step <= 11; step++)
            {
                int row = y - (int)Maths.Round(step * north);
                if (row < 56)
                    canvas.Dot(x + (int)Maths.Round(step * east), row);
            }
        }

        private void Add(double north, double east)
        {
            _south = _count == 0 ? north : Maths.Min(_south, north);
            _northmost = _count == 0 ? north : Maths.Max(_northmost, north);
            _west = _count == 0 ? east : Maths.Min(_west, east);
            _eastmost = _count == 0 ? east : Maths.Max(_eastmost, east);
            _north[_count] = north;
            _east[_count++] = east;
        }
    }
}
