using Alidade.Commands;
using Alidade.Instrument;
using Alidade.Numerics;
using Alidade.Storage;
using Alidade.Survey;

namespace Alidade.Programs.Angles
{
    /// <summary>The steps and the result of one rise between two marks. Each sight is its heights, then its faces.</summary>
    internal sealed class HeightLeg
    {
        /// <summary>Of an instrument's or target's height, taken with a pocket tape.</summary>
        public const double TapedHeightSd = 0.001;

        /// <summary>How far k may be from the assumed one.</summary>
        public const double RefractionSd = 0.15;

        // How much k differs between two sights taken close together.
        private const double RefractionChangeSd = 0.05;

        private readonly LegMethod _method;
        private readonly Numbering _numbering;
        private readonly ZenithPair[] _pairs;
        private readonly double[] _distances = { Maybe.None, Maybe.None };
        private readonly double[] _heights = new double[2];
        private FaceCheck _faces;
        private int _sight;
        private bool _hasHeights;

        public HeightLeg(LegMethod method, int faces, Numbering numbering, FaceCheck check)
        {
            _method = method;
            _numbering = numbering;
            _faces = check;
            _pairs = new ZenithPair[method == LegMethod.OneWay ? 1 : 2];
            for (int i = 0; i < _pairs.Length; i++)
                _pairs[i] = new ZenithPair(faces);
        }

        public bool IsUntouched => _sight == 0 && !_hasHeights;

        public bool IsComplete => _sight == _pairs.Length;

        /// <summary>The first sight's typed distance. Absent where coordinates are to give it.</summary>
        public double TypedDistance => _distances[0];

        public double Rise { get; private set; }

        public double Sd { get; private set; }

        /// <summary>The deviation without refraction's share.</summary>
        public double SdMeasured { get; private set; }

        /// <summary>The rise out plus the rise back, and the k that follows. Absent unless reciprocal.</summary>
        public double Discrepancy { get; private set; } = Maybe.None;

        public double K { get; private set; } = Maybe.None;

        public double SdK { get; private set; } = Maybe.None;

        public int Warnings { get; private set; }

        public static double DistanceOf(Arguments values) => values.Within("distance", 0.01, 100_000, Maybe.None);

        /// <summary><paramref name="firstKeys"/> are put before the first step's own.</summary>
        public Prompt Next(string firstKeys, bool needsDistance, bool canFinish)
        {
            if (_hasHeights)
                return Sights.Ask("sight the target.", _pairs[_sight].Face, null, Sights.Keys, false);
            string keys = _sight == 0 ? firstKeys : "";
            if (_method == LegMethod.Middle)
            {
                string text = _sight == 0
                    ? "Set up midway. Give the distance and target height back." : "Give the same for the sight forward.";
                return new Prompt(text, Sensing.Nothing, keys + "distance:length target:length") { CanFinish = canFinish };
            }

            return new Prompt(
                _sight == 0
                    ? "Set up on the first mark. Give the distance and heights."
                    : "Set up on the far mark. Give the heights.",
                Sensing.Nothing,
                keys + (_sight > 0 ? "" : needsDistance ? "distance:length " : "?distance:length ") + "hi:length target:length")
            { CanFinish = canFinish };
        }

        public void Accept(Step step, Fieldwork field)
        {
            if (!_hasHeights)
            {
                double distance = DistanceOf(step.Values);
                _heights[_sight] =
                    StationCommands.InstrumentHeight(step.Values, 0) - step.Values.Within("target", -1000, 1000, 0);
                _distances[_sight] = distance;
                _hasHeights = true;

                // The sight back may come from a second instrument, with an index error of its own.
                if (_method == LegMethod.Reciprocal)
                    _faces = new FaceCheck(0);
                return;
            }

            ZenithPair pair = _pairs[_sight];
            RequireSlope(Sights.Vertical(step, pair.Face, _numbering, field));
            pair.Accept(step, _numbering, _faces, field);
            if (pair.Mean == null)
                return;
            step.Report.Begin("vertical").Angle("zenith", pair.Mean.Zenith).Angle("sd_zenith", pair.Mean.SdZenith)
                .Angle("index", pair.Index).Warnings(pair.Mean.Warnings).End();
            _hasHeights = false;
            _sight++;
        }

        public static void RequireSlope(Observation sight)
        {
            if (Maths.Abs(sight.Zenith - 90) > 85)
                throw new RefusalException(
                    ErrorCode.NoSolution, "That sight is too steep for a height. Check the reading, or stand further off.");
        }

        /// <summary><paramref name="distance"/> is that of the first sight.</summary>
        public void Solve(double distance, double sdDistance, double k)
        {
            Observation first = _pairs[0].Mean!;
            double rise = TrigLevelling.OneWay(distance, first.Zenith, _heights[0], 0, k);
            double aiming = TrigLevelling.RisePerDegree(distance, first.Zenith) * first.SdZenith;
            double taping = TrigLevelling.Gradient(first.Zenith) * sdDistance;
            double perK = TrigLevelling.RisePerK(distance);
            Warnings = first.Warnings;
            if (_method == LegMethod.OneWay)
            {
                Rise = rise;
                SdMeasured = Maths.Hypot(Maths.Hypot(aiming, taping), 1.4142 * TapedHeightSd);
                Sd = Maths.Hypot(SdMeasured, RefractionSd * perK);
                return;
            }

            Observation second = _pairs[1].Mean!;
            double otherDistance = Maybe.Or(_distances[1], distance);
            double other = TrigLevelling.OneWay(otherDistance, second.Zenith, _heights[1], 0, k);
            double otherPerK = TrigLevelling.RisePerK(otherDistance);
            aiming = Maths.Hypot(aiming, TrigLevelling.RisePerDegree(otherDistance, second.Zenith) * second.SdZenith);
            Warnings |= second.Warnings;
            if (_method == LegMethod.Middle)
            {
                Rise = other - rise;
                taping = Maths.Hypot(taping, TrigLevelling.Gradient(second.Zenith) * sdDistance);
                SdMeasured = Maths.Hypot(Maths.Hypot(aiming, taping), 1.4142 * TapedHeightSd);
                Sd = Maths.Hypot(
                    SdMeasured, Maths.Hypot(RefractionSd * (otherPerK - perK), RefractionChangeSd * Maths.Min(perK, otherPerK)));
                return;
            }

            // An error in the distance moves both rises alike, so it stays in their mean and never shows in their sum.
            double sdSum = Maths.Hypot(aiming, 2 * TapedHeightSd);
            Rise = TrigLevelling.Reciprocal(rise, other);
            SdMeasured = Maths.Hypot(sdSum / 2, taping);
            Sd = Maths.Hypot(SdMeasured, RefractionChangeSd * perK / 2);
            Discrepancy = rise + other;
            K = TrigLevelling.Refraction(distance, rise, Rise, k);
            SdK = sdSum / (2 * perK);
            if (Maths.Abs(Discrepancy) > Sights.CheckSds * Maths.Hypot(sdSum, 2 * RefractionSd * perK))
                Warnings |= Warning.Differs;
        }
    }
}
