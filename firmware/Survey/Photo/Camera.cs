using Alidade.Numerics;

namespace Alidade.Survey.Photo
{
    /// <summary>
    /// An oriented pinhole camera without roll (§29). Image coordinates are millimetres right and up from the principal point.
    /// </summary>
    public sealed class Camera
    {
        /// <param name="height">Of the lens.</param>
        /// <param name="tilt">Of the axis, up from level.</param>
        public Camera(Position place, double height, double bearing, double tilt, double principalMm)
        {
            Require.Within(principalMm, 0.1, 10_000, "the principal distance must be 0.1 to 10000 mm");
            Require.Within(tilt, -89, 89, "the tilt must be within 89 degrees of level");
            Require.Within(
                place.North + place.East + height + bearing, -1e9, 1e9, "a camera needs its position, height and bearing");
            Place = place;
            Height = height;
            Bearing = bearing;
            Tilt = tilt;
            PrincipalMm = principalMm;
        }

        public Position Place { get; }

        public double Height { get; }

        public double Bearing { get; }

        public double Tilt { get; }

        public double PrincipalMm { get; }

        public double SdBearing { get; set; }

        public double SdTilt { get; set; }

        /// <summary>The bearing of the ray through an image point, and the tangent of its elevation.</summary>
        public double Ray(double x, double y, out double slope)
        {
            Angle.SinCos(Tilt, out double sin, out double cos);
            double ahead = PrincipalMm * cos - y * sin;
            double level = Maths.Hypot(x, ahead);
            Require.Within(level, 1e-6, 1e6, "the ray is plumb or far outside the picture; check the image coordinates");
            slope = (PrincipalMm * sin + y * cos) / level;
            return Bearing + Angle.Atan2(x, ahead);
        }

        internal Camera Turned(double bearing, double tilt) => new(Place, Height, Bearing + bearing, Tilt + tilt, PrincipalMm);

        /// <summary>A vector's parts to the camera's right and along its axis.</summary>
        internal double Across(double north, double east, double up, out double depth)
        {
            Angle.SinCos(Bearing, out double sin, out double cos);
            depth = (north * cos + east * sin) * Angle.Cos(Tilt) + up * Angle.Sin(Tilt);
            return east * cos - north * sin;
        }
    }
}
