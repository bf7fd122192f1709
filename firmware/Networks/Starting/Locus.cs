using Alidade.Numerics;
using Alidade.Survey;

namespace Alidade.Networks
{
    /// <summary>
    /// The line or circle on which one observation puts a new point: a ray from a placed point, a distance from one, or the
    /// angle that two of them make at the new point.
    /// </summary>
    internal sealed class Locus
    {
        // Circles whose centres are this close, against their radius, cross anywhere.
        private const double ConcentricRatio = 1e-3;

        private readonly ObservationKind _kind;
        private readonly Position _anchor;
        private readonly Position _back;
        private readonly double _value;

        // A circle's centre and radius, or a point on a line and its bearing.
        private readonly Position _centre;
        private readonly double _radius = Maybe.None;
        private readonly double _bearing;

        public Locus(ObservationKind kind, Position anchor, Position back, double value)
        {
            _kind = kind;
            _centre = _anchor = anchor;
            _back = back;
            _bearing = _value = value;
            if (kind == ObservationKind.Distance)
                _radius = value;
            if (kind != ObservationKind.Angle)
                return;
            double north = (anchor.North - back.North) / 2, east = (anchor.East - back.East) / 2;
            Angle.SinCos(value, out double sin, out double cos);
            _bearing = Angle.Atan2(east, north);
            if (Maths.Abs(sin) < 1e-4)
                return;
            _centre = new Position(back.North + north - east * cos / sin, back.East + east + north * cos / sin);
            _radius = Maths.Hypot(north, east) / Maths.Abs(sin);
        }

        /// <summary>
        /// Where it crosses another, on one side or the other. Null if it does not, with the reason if there is one.
        /// </summary>
        public Position? Cross(Locus other, bool second, out string why)
        {
            why = "";
            bool isCircle = Maybe.Has(_radius);
            if (isCircle != Maybe.Has(other._radius))
                return isCircle ? other.CrossCircle(this, second) : CrossCircle(other, second);
            if (!isCircle)
                return second ? null : CrossLine(other, out why);
            if (_kind == ObservationKind.Angle && other._kind == _kind
                && Plane.Distance(_centre, other._centre) < ConcentricRatio * _radius)
            {
                why = "it is on the danger circle through the points sighted; sight another point, or add a distance";
                return null;
            }

            return Intersection.TryArcs(_centre, _radius, other._centre, other._radius, second, out why);
        }

        /// <summary>
        /// About how far a place is from fitting, in metres; absent on a placed point. It leaves the slope in the equation.
        /// </summary>
        public double Miss(Position at, ObservationEquation equation)
        {
            double north = at.North - _anchor.North, east = at.East - _anchor.East;
            double backNorth = at.North - _back.North, backEast = at.East - _back.East;
            double nearest = Maths.Min(north * north + east * east, backNorth * backNorth + backEast * backEast);
            if (nearest < 1e-4 || !equation.Evaluate(_kind, north, east, 0, backNorth, backEast))
                return Maybe.None;
            double miss = Maths.Abs(equation.Misclosure(_kind, _value));
            return _kind == ObservationKind.Distance ? miss : miss * Angle.RadiansPerDegree * Maths.Sqrt(nearest);
        }

        public double Range(Position at) => Plane.Distance(at, _anchor);

        private Position? CrossLine(Locus other, out string why)
        {
            // An angle of 0° or 180° gives a whole line, so it is tried both ways.
            Position? place = null;
            why = "";
            for (int way = 0; way < 4 && place == null; way++)
            {
                if (((way & 1) == 0 || _kind == ObservationKind.Angle)
                    && ((way & 2) == 0 || other._kind == ObservationKind.Angle))
                    place = Intersection.TryRays(
                        _centre, _bearing + 180 * (way & 1), other._centre, other._bearing + 90 * (way & 2), out why);
            }

            return place;
        }

        private Position? CrossCircle(Locus circle, bool second)
        {
            Angle.SinCos(_bearing, out double sin, out double cos);
            double north = circle._centre.North - _centre.North, east = circle._centre.East - _centre.East;
            double across = east * cos - north * sin;
            double squared = (circle._radius - across) * (circle._radius + across);
            return squared < 0 ? null
                : Plane.Polar(_centre, _bearing, north * cos + east * sin + (second ? -1 : 1) * Maths.Sqrt(squared));
        }
    }
}
