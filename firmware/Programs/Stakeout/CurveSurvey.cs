using Alidade.Commands;
using Alidade.Instrument;
using Alidade.Numerics;
using Alidade.Storage;
using Alidade.Survey;

namespace Alidade.Programs.Stakeout
{
    /// <summary>The angles and sides that tie a curve's two tangents together, as they are measured or typed (§16).</summary>
    internal sealed class CurveSurvey
    {
        private readonly double[] _angles;
        private readonly double[] _sds;
        private readonly double[] _sides;
        private int _count;
        private Observation? _back;

        public CurveSurvey(int sides)
        {
            _angles = new double[sides + 1];
            _sds = new double[sides + 1];
            _sides = new double[sides];
        }

        public int Warnings { get; private set; }

        public bool HasSides => _sides.Length > 0;

        public static double[] Outputs(TangentTie tie) =>
            new[] { tie.Curve.Deflection, tie.Curve.Tangent, tie.FirstToStart, tie.LastToEnd };

        public Prompt Next()
        {
            bool isLast = _count == _sides.Length;
            string side = isLast ? "" : "distance:length";
            if (_back != null)
                return new Prompt(isLast
                    ? "Sight along the second tangent." : "Sight the next station, and tape to it.", Sensing.Circles, side);
            string text = _count > 0 ? "At the next station, sight back."
                : isLast ? "At the corner, sight back along the first tangent."
                : "On the first tangent, sight back along it.";
            return new Prompt(text + " Or give the angle.", Sensing.Circles, "?angle:angle" + (isLast ? "" : " ?" + side));
        }

        /// <summary>Takes a step, and gives the curve once the last angle is in.</summary>
        public TangentTie? Accept(Step step, double radius, double typedSd)
        {
            Observation? sight = step.Sight;
            Arguments values = step.Values;
            if (sight != null && _back == null)
            {
                if (values.Has("distance"))
                    throw new RefusalException(
                        ErrorCode.BadValue, "Give distance= with the forward sight, or with a typed angle=.");
                _back = sight;
                return null;
            }

            if (sight == null && (values.Has("hz") || values.Has("zenith")))
                throw new RefusalException(ErrorCode.BadValue, "Give either angle=, or hz= and zenith=.");
            if (_count < _sides.Length)
            {
                double side = values.Within("distance", 0.01, 100_000, Maybe.None);
                _sides[_count] = Maybe.Has(side) ? side : throw Arguments.Missing("Add distance= to the next station.");
            }

            _angles[_count] =
                sight == null ? values.Within("angle", 0, 360, 0) : Angle.Wrap360(sight.Direction - _back!.Direction);
            _sds[_count] = sight == null ? typedSd : Maths.Hypot(sight.SdDirection, _back!.SdDirection);
            TangentTie? tie = _count == _sides.Length ? new TangentTie(radius, _angles, _sides) : null;
            Warnings |= sight == null ? 0 : sight.Warnings | _back!.Warnings;
            _back = null;
            _count++;
            return tie;
        }

        /// <summary>
        /// Solves for the deviations of the deflection, the tangent's length, and the lengths to the start and the end.
        /// </summary>
        public Propagation Errors(double radius, double tapeSd)
        {
            var errors = new Propagation(_angles.Length + _sides.Length);
            for (int i = 0; i < _angles.Length; i++)
                errors.Add(_angles[i], _sds[i]);
            for (int i = 0; i < _sides.Length; i++)
                errors.Add(_sides[i], tapeSd);
            errors.Solve(x =>
            {
                double[] sides = new double[_sides.Length];
                System.Array.Copy(x, _angles.Length, sides, 0, sides.Length);
                return Outputs(new TangentTie(radius, x, sides));
            });
            return errors;
        }
    }
}
