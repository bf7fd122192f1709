using Alidade.Commands;
using Alidade.Instrument;
using Alidade.Numerics;

namespace Alidade.Panel
{
    /// <summary>The job's points, one at a time, newest first.</summary>
    public sealed class PointsScreen : Screen
    {
        private PointCursor? _cursor;
        private KnownPoint? _point;

        // Points still to go: towards the oldest, or if negative towards the newest.
        private int _toGo = 1;
        private bool _isOlder = true;
        private bool _isBetween;

        public override bool Work()
        {
            if (_toGo == 0 && !_isBetween)
                return false;
            _cursor ??= new PointCursor(Field);
            if (!_isBetween)
            {
                _isOlder = _toGo > 0;
                _toGo += _isOlder ? -1 : 1;
            }

            _isBetween = _cursor.Step(_isOlder) && _cursor.Point == null;
            _point = _cursor.Point ?? _point;
            if (!_isBetween && _point != null)
                _cursor.MoveTo(_point.Seq);
            return true;
        }

        public override void Draw(Canvas canvas)
        {
            if (_point == null)
            {
                Frame(canvas, "Points", "C back");
                canvas.Text(3, 0, _toGo != 0 || _isBetween ? "" : "This job has none.");
                return;
            }

            Frame(canvas, _point.Id, "A↑ B↓ *delete C back");
            Coordinate(canvas, 1, "north", _point.Place.North);
            Coordinate(canvas, 2, "east", _point.Place.East);
            Coordinate(canvas, 3, "height", _point.Place.Height);
            canvas.Box(4, 2, 0, Canvas.Columns, (_point.Code == null ? "" : _point.Code + ", ") + _point.Source);
            string[] warnings = TextLayout.Warnings(_point.Warnings);
            if (warnings.Length > 0)
                canvas.Text(6, 0, "! " + warnings[canvas.Turn(warnings.Length)]);
        }

        public override void Press(char key)
        {
            if (key == Key.Up || key == Key.Down)
            {
                _toGo += key == Key.Down ? 1 : -1;
            }
            else if (key == Key.Star && _point != null)
            {
                var request = Request.Parse("point delete");
                request.Add("id", _point.Id);
                Open(new QuestionScreen("Delete the point " + _point.Id + "?", request));
            }
            else if (key == Key.Back || key == Key.Enter)
            {
                Close();
            }
        }

        private void Coordinate(Canvas canvas, int row, string label, double metres) =>
            canvas.Box(row, 1, 0, TextLayout.Pair(label, Maybe.Has(metres) ? TextLayout.Length(metres, Settings) : "unknown"));
    }
}
