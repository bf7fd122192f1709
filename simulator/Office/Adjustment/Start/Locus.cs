using System.Numerics;

namespace Alidade.Simulator.Office.Adjustment.Start;

/// <summary>Where one observation puts a point: on a ray or on a circle. Places are north + i·east.</summary>
internal sealed class Locus
{
    private Complex _origin, _heading, _left, _right, _turn;
    private double _radius;
    private bool _isAngle;

    private bool IsRay => _radius == 0;

    public static Locus Ray(Complex origin, Complex heading) => new() { _origin = origin, _heading = heading };

    public static Locus Circle(Complex centre, double radius) => new() { _origin = centre, _radius = radius };

    /// <summary>The places that see <paramref name="right"/> so many radians clockwise of <paramref name="left"/>.</summary>
    public static Locus Angle(Complex left, Complex right, double radians)
    {
        Complex chord = right - left;
        Locus locus = Math.Abs(Math.Sin(radians)) < 1e-5
            ? Ray(left, chord / chord.Magnitude)
            : Circle(left + chord * new Complex(0.5, 0.5 / Math.Tan(radians)), chord.Magnitude / 2 / Math.Abs(Math.Sin(radians)));
        (locus._isAngle, locus._left, locus._right, locus._turn) = (true, left, right, Complex.FromPolarCoordinates(1, -radians));
        return locus;
    }

    /// <summary>About how far the place is from it, in metres and with a sign.</summary>
    public double Miss(Complex place)
    {
        if (_isAngle)
        {
            Complex left = _left - place, right = _right - place;
            double lever = Math.Min(left.Magnitude, right.Magnitude), chord = (_right - _left).Magnitude;

            // Every such circle passes through the marks themselves, which are no answer.
            return lever < 1e-4 * chord ? chord : (right * Complex.Conjugate(left) * _turn).Phase * lever;
        }

        Complex offset = place - _origin;
        return IsRay ? (offset * Complex.Conjugate(_heading)).Phase * offset.Magnitude : offset.Magnitude - _radius;
    }

    /// <summary>Adds the places where the two cross, or come nearest if they just fail to.</summary>
    public void Cross(Locus other, List<Complex> places)
    {
        Complex apart = other._origin - _origin;
        if (IsRay && other.IsRay)
        {
            double sine = (other._heading * Complex.Conjugate(_heading)).Imaginary;
            if (Math.Abs(sine) > 1e-3 && apart != Complex.Zero)
                Add(_origin + _heading * ((other._heading * Complex.Conjugate(apart)).Imaginary / sine));
        }
        else if (IsRay)
        {
            Complex centre = apart * Complex.Conjugate(_heading);
            AddPair(_origin + _heading * centre.Real, _heading,
                other._radius * other._radius - centre.Imaginary * centre.Imaginary);
        }
        else if (other.IsRay)
        {
            other.Cross(this, places);
        }
        else if (apart.Magnitude is var span && span > 1e-4 * Math.Min(_radius, other._radius))
        {
            double along = (span + (_radius - other._radius) * (_radius + other._radius) / span) / 2;
            AddPair(_origin + apart * (along / span), apart * Complex.ImaginaryOne / span, _radius * _radius - along * along);
        }

        void AddPair(Complex middle, Complex way, double squared)
        {
            Add(middle + way * Math.Sqrt(Math.Max(squared, 0)));
            if (squared > 0)
                Add(middle - way * Math.Sqrt(squared));
        }

        void Add(Complex place)
        {
            if (Admits(place) && other.Admits(place))
                places.Add(place);
        }
    }

    // Not behind a ray, nor on the arc that sees the angle's supplement.
    private bool Admits(Complex place) => _isAngle
        ? Math.Abs(Miss(place)) < Math.Min((_left - place).Magnitude, (_right - place).Magnitude)
        : !IsRay || ((place - _origin) * Complex.Conjugate(_heading)).Real > 1e-7;
}
