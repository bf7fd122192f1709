using Alidade.Instrument;
using Alidade.Numerics;

namespace Alidade.Panel
{
    /// <summary>An electronic bubble, seen from behind the eyepiece. Like a real one, it runs to the high side.</summary>
    public sealed class BubbleScreen : Screen
    {
        private const int CentreX = 30;
        private const int CentreY = 32;
        private const int Radius = 27;

        // The scale is fine in the middle and still shows degrees at the rim; this tilt lies halfway out.
        private const double HalfwayDegrees = 4.0 / 60;

        public override int RefreshMs => 200;

        public override void Draw(Canvas canvas)
        {
            LiveReading live = Field.Live;
            bool isLive = Field.Sensors.Tilt != null && live.UpdateChecked();
            if (!isLive || !Maybe.Has(live.Sight.TiltX))
            {
                Frame(canvas, "Level", "B next  C back");
                canvas.Box(2, 4, 0, Canvas.Columns, Field.Sensors.Tilt == null ? "No tilt sensor is fitted. Use the plate level."
                    : isLive ? "The tilt sensor's zero is not known. Run two-face."
                    : Sensors.Title(live.FailedSensor) + ": " + live.Fault + ". Level by eye, or run selftest.");
                return;
            }

            int turn = live.Sight.IsFaceTwo ? -1 : 1;
            double far = turn * live.Sight.TiltX;
            double left = turn * live.Sight.TiltY;
            double tilt = Maths.Hypot(far, left);
            double dotsPerDegree = (Radius - 3) / (tilt + HalfwayDegrees);
            int x = CentreX - (int)Maths.Round(left * dotsPerDegree);
            int y = CentreY - (int)Maths.Round(far * dotsPerDegree);
            canvas.Ring(CentreX, CentreY, Radius);
            canvas.Ring(CentreX, CentreY, 8);
            canvas.Ring(x, y, 3);
            canvas.Ring(x, y, 2);
            canvas.Dot(x, y);
            canvas.TextRight(0, tilt > Settings.TiltLimit ? "TOO FAR" : tilt > 1.0 / 60 ? "usable" : "level");
            canvas.TextRight(2, far < 0 ? "near high" : "far high");
            canvas.TextRight(3, TextLayout.SmallAngle(Maths.Abs(far), Settings.AngleUnit));
            canvas.TextRight(4, left < 0 ? "right high" : "left high");
            canvas.TextRight(5, TextLayout.SmallAngle(Maths.Abs(left), Settings.AngleUnit));
            canvas.TextRight(7, "B next");
        }

        public override void Press(char key)
        {
            if (key == Key.Down)
                Panel.Show(new BarometerScreen(), Parent);
            else if (key == Key.Back || key == Key.Up || key == Key.Enter)
                Close();
        }
    }
}
