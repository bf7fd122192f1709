using Alidade.Numerics;

namespace Alidade.Survey
{
    /// <summary>A curve's pegs in order from its start, each computed when it is wanted (§16).</summary>
    public sealed class CurveTable
    {
        public const int MaxPegs = 100;

        private const string MainRoles = "start tangent1 quarter1 middle quarter2 tangent2 end";

        private readonly CircularCurve _curve;
        private readonly CurveMethod _method;
        private readonly double _step;

        /// <summary><paramref name="step"/> is the abscissa, arc or, for deflection angles, chord from peg to peg.</summary>
        public CurveTable(CircularCurve curve, CurveMethod method, double step)
        {
            _curve = curve;
            _method = method;
            if (method == CurveMethod.Main)
            {
                Count = 7;
                return;
            }

            Require.Within(step, 0.01, curve.Chord, "Give a step from 0.01 m up to the curve's chord.");
            _step = method == CurveMethod.Deflection ? 2 * ArcOver(step / 2) : step;

            // Deflection angles run on to the curve's end, which is their check.
            Count = method switch
            {
                CurveMethod.TangentAbscissae => 2 * StepsWithin(curve.Chord / 2, step),
                CurveMethod.ChordAbscissae => (2 * StepsWithin(curve.Chord / 2, step)) + 1,
                CurveMethod.Deflection => StepsWithin(curve.Length, _step) + 1,
                _ => StepsWithin(curve.Length, step),
            };
            RequireCount(Count);
        }

        public int Count { get; }

        /// <summary>How many whole steps end short of the length, by more than a peg's width.</summary>
        public static int StepsWithin(double length, double step) => (int)Maths.Min(1e6, Maths.Max(0, (length - 0.005) / step));

        public static void RequireCount(int pegs)
        {
            if (pegs > MaxPegs)
                throw new RefusalException(
                    ErrorCode.Limit, "That is over " + NumberText.Integer(MaxPegs) + " pegs. Give a longer step.");
            if (pegs < 1)
                throw new RefusalException(ErrorCode.BadValue, "No peg fits. Give a shorter step.");
        }

        public CurvePeg Peg(int index)
        {
            if (_method == CurveMethod.Main)
                return MainPoint(index);
            double arc = ArcTo(index);
            var peg = new CurvePeg { Arc = arc, Place = _curve.At(arc) };
            switch (_method)
            {
                case CurveMethod.Deflection:
                    peg.Deflection = _curve.DeflectionTo(arc);
                    peg.Chord = _curve.ChordOf(arc - (index * _step));
                    return peg;
                case CurveMethod.Inscribed:
                    peg.ToStart = _curve.ChordOf(arc);
                    peg.ToEnd = _curve.ChordOf(_curve.Length - arc);
                    return peg;
                case CurveMethod.ChordAbscissae:
                case CurveMethod.ChordArcs:
                    return Measured(peg, new StraightLine(new Position(0, 0), _curve.Deflection / 2));
                default:
                    return FromTangent(peg, arc > _curve.Length / 2);
            }
        }

        private static CurvePeg Measured(CurvePeg peg, StraightLine from)
        {
            peg.Along = from.Along(peg.Place);
            peg.Offset = from.Offset(peg.Place);
            return peg;
        }

        private double ArcOver(double abscissa) => _curve.Radius * Maths.Asin(abscissa / _curve.Radius);

        private double ArcTo(int index) => _method switch
        {
            CurveMethod.TangentAbscissae =>
                index < Count / 2 ? ArcOver((index + 1) * _step) : _curve.Length - ArcOver((Count - index) * _step),
            CurveMethod.ChordAbscissae => (_curve.Length / 2) + ArcOver((index - (Count / 2)) * _step),
            CurveMethod.Deflection when index == Count - 1 => _curve.Length,
            _ => (index + 1) * _step,
        };

        // Each half is set out from its own tangent, which keeps the offsets short.
        private CurvePeg FromTangent(CurvePeg peg, bool isFromEnd)
        {
            peg.IsFromEnd = isFromEnd;
            return Measured(
                peg, isFromEnd
                    ? new StraightLine(_curve.Exit.Start, _curve.Deflection + 180) : new StraightLine(new Position(0, 0), 0));
        }

        private CurvePeg MainPoint(int index)
        {
            var peg = new CurvePeg { Role = MainRoles.Split(' ')[index] };
            if (index == 1 || index == 5)
            {
                peg.Place = index == 1 ? new Position(_curve.MiddleTangent, 0) : _curve.Exit.At(-_curve.MiddleTangent, 0);
            }
            else
            {
                peg.Arc = _curve.Length * (index == 0 ? 0 : index == 6 ? 4 : index - 1) / 4;
                peg.Place = _curve.At(peg.Arc);
            }

            return FromTangent(peg, index > 3);
        }
    }
}
