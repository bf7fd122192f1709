using Alidade.Numerics;

namespace Alidade.Survey
{
    /// <summary>
    /// The vertical circle's curve. The faces' sums give the index and the cosine terms; their differences, against the staff's
    /// known angles, give the sine terms. Over part of a turn the harmonics cannot be told apart, so a prior that falls as 1/n
    /// holds them, and the accuracy is worked out for each zenith angle. Results are arc seconds unless they are named degrees.
    /// </summary>
    public sealed class VerticalSolver : CircleSolver
    {
        /// <summary>How well a plumb line sets the staff: 1.5 mm in 3 m.</summary>
        public const double LeanSdRadians = 0.0005;
        public const double GraduationSdMetres = 0.0001;

        /// <summary>The covered range is sampled at this many zenith angles; see <see cref="SampleDegrees"/>.</summary>
        public const int Samples = 16;

        // The nuisances: the axis over its near peg at each station and peg B over A, in millimetres, then for each set-up
        // the tape's error in millimetres and the staff's lean and the mislevel in seconds.
        private const int Heights = 3;
        private const int EachSetUp = 3;
        private const double Refraction = 0.13;
        private const double BadSetUpRatio = 4.5;
        private const double UnknownBeyondDegrees = 45;

        // A poor staff may scatter this much more than a good one. Beyond it, something was taped or set wrongly.
        private const double StaffSlackSeconds = 25;

        private readonly StaffSights _sights;
        private readonly double _zeroDegrees;

        /// <summary><paramref name="profileLength"/> deviations are worked out, evenly from zenith 0° to 180°.</summary>
        public VerticalSolver(StaffSights sights, double worstSeconds, int profileLength)
            : base(sights.Pairs, MaxHarmonics, worstSeconds)
        {
            _sights = sights;
            _zeroDegrees = sights.FaceOne[0] - ZenithOf(0);
            Profile = new double[profileLength];
            Sums = new HalfFit(this, true, 1, MaxHarmonics);
            Differences = new HalfFit(this, false, Heights + (EachSetUp * StaffSights.SetUps), MaxHarmonics);
            for (int column = Heights; column < Differences.Nuisances; column += EachSetUp)
            {
                Differences.Prior[column] = sights.TapeSd * sights.TapeSd * 1e6;
                Differences.Prior[column + 1] = LeanSdRadians * LeanSdRadians * SecondsPerRadian * SecondsPerRadian;
                Differences.Prior[column + 2] = sights.TiltVariance;
            }

            GuessHeights();
        }

        public double IndexDegrees => Angle.Wrap180(_zeroDegrees + (Sums.Value[0] / 3600));

        /// <summary>Of the index together with the cosine terms, at the horizon.</summary>
        public double IndexSd { get; private set; }

        /// <summary>The standard deviation of a zenith angle in one face, without <see cref="IndexSd"/>.</summary>
        public double[] Profile { get; }

        /// <summary>The mean square over the covered range of the error of the fitted curve and index.</summary>
        public double FitVariance { get; private set; }

        /// <summary>The mean square of what the curve leaves out. The sums show half of it, free of the staff's errors.</summary>
        public double LeftVariance => 2 * Maths.Max(Sums.Excess, 0);

        public double LeastZenithDegrees { get; private set; } = 180;

        public double MostZenithDegrees { get; private set; }

        public double SampleDegrees(int sample) =>
            LeastZenithDegrees + ((MostZenithDegrees - LeastZenithDegrees) * (sample + 0.5) / Samples);

        /// <summary>
        /// a₁, b₁, a₂, b₂ … of the raw reading. The fit counts from the zenith, wherever the encoder's zero is.
        /// </summary>
        public double[] Curve()
        {
            double[] curve = new double[Terms.Length];
            for (int term = 0; term < curve.Length; term += 2)
            {
                Angle.SinCos(((term / 2) + 1) * _zeroDegrees, out double sin, out double cos);
                curve[term] = (Terms[term] * cos) - (Terms[term + 1] * sin);
                curve[term + 1] = (Terms[term] * sin) + (Terms[term + 1] * cos);
            }

            return curve;
        }

        internal override double Equation(bool isSum, int pair, double[] row, int firstTerm)
        {
            double one = _sights.FaceOne[pair] - _zeroDegrees;
            double others = FillTerms(isSum, one, _sights.FaceTwo[pair] - _zeroDegrees, row, firstTerm);
            if (isSum)
            {
                row[0] = 1;
                return (Angle.Wrap180(one - ZenithOf(pair)) * 3600) - others;
            }

            double[] found = Differences.Value;
            int setUp = _sights.SetUp[pair];
            int own = Heights + (EachSetUp * setUp);
            double overPeg = setUp == 1 ? -1 : setUp == 3 ? 1 : 0;
            double distance = _sights.Distance[setUp] + (found[own] / 1000);
            double axis = (found[setUp / 2] + (overPeg * found[2])) / 1000;
            double rise =
                _sights.Graduation[pair] - axis - ((1 - Refraction) * distance * distance / (2 * TrigHeight.EarthRadius));
            double slope2 = (distance * distance) + (rise * rise);
            row[setUp / 2] = SecondsPerRadian / 1000 * distance / slope2;
            row[2] = overPeg * row[setUp / 2];
            row[own] = SecondsPerRadian / 1000 * rise / slope2;

            // The heights and the distance are in the computed angle already, and the fit solves for their whole values.
            double computed = (Angle.Atan2(distance, rise) * 3600) - NormalEquations.Dot(row, 0, found, 0, firstTerm);
            row[own + 1] = rise * rise / slope2;
            row[own + 2] = 1;
            return (ZenithOf(pair) * 3600) - _sights.TiltSeconds[pair] - computed - others;
        }

        internal override double KnownVariance(bool isSum, int pair)
        {
            double graduation = isSum ? 0 : GraduationSdMetres * SecondsPerRadian / _sights.Distance[_sights.SetUp[pair]];
            return (_sights.PointingVariance / 2) + (graduation * graduation);
        }

        protected override bool IsInSums(int term) => (term & 1) == 0;

        protected override int PlaceOf(int term) => term / 2;

        // The size of the whole 1/n family comes from the data: the terms' power over the number of them that the data fixes.
        protected override void Learn(int pass)
        {
            double most = (4 * Maths.Max(Sums.Excess, 0)) + (StaffSlackSeconds * StaffSlackSeconds);
            Differences.Excess = Maths.Min(Differences.Excess, most);
            double power = 0, fixedTerms = 0;
            for (int term = 0; term < Terms.Length; term++)
            {
                HalfFit half = Half(IsInSums(term));
                double scaled = Terms[term] * ((term / 2) + 1);
                power += scaled * scaled;
                fixedTerms += 1 - (half.Variance[ColumnOf(term)] / half.Prior[ColumnOf(term)]);
            }

            SetFallingPriors(Maths.Max(Maths.Sqrt(power / Maths.Max(fixedTerms, 1)), WorstSeconds / 10));
        }

        protected override void Check()
        {
            double worst = Maths.Max(BadSetUpRatio, Differences.WorstRatio);
            int suspect = -1;
            for (int column = Heights; column < Differences.Nuisances; column++)
            {
                double spare = Differences.Prior[column] - Differences.Variance[column];
                if (spare > 0 && Maths.Abs(Differences.Value[column]) > worst * Maths.Sqrt(spare))
                {
                    worst = Maths.Abs(Differences.Value[column]) / Maths.Sqrt(spare);
                    suspect = (column - Heights) / EachSetUp;
                }
            }

            // The two near set-ups check each other, and so do the far ones, so either may be the bad one.
            if (suspect >= 0)
            {
                throw new RefusalException(
                    ErrorCode.CheckFailed,
                    "Set-ups " + (suspect % 2 == 0 ? "1 and 3" : "2 and 4")
                    + " disagree with the tape. Correct a distance. If both are right, cancel and plumb the staff anew.");
            }
        }

        protected override bool Close(int step)
        {
            if (step == 0)
            {
                IndexSd = Maths.Sqrt(Sums.CurveVariance(90, 270, true));
                for (int pair = 0; pair < PairCount; pair++)
                    Cover(pair);
            }
            else if (--step < Profile.Length)
            {
                double zenith = 180.0 * step / (Profile.Length - 1);
                double variance = FitVarianceAt(zenith) - (IndexSd * IndexSd);

                // The covered range says little about the size of the lowest harmonics, so far from it the worst is assumed.
                double beyond =
                    Maths.Max(0, Maths.Max(LeastZenithDegrees - zenith, zenith - MostZenithDegrees)) / UnknownBeyondDegrees;
                double unknown = WorstSeconds * Maths.Min(1, beyond * beyond);
                Profile[step] = Maths.Sqrt(Maths.Max(variance, 0) + LeftVariance + (unknown * unknown));
            }
            else
            {
                FitVariance += FitVarianceAt(SampleDegrees(step - Profile.Length)) / Samples;
            }

            return step < Profile.Length + Samples - 1;
        }

        private void Cover(int pair)
        {
            if (!Uses(pair))
                return;
            LeastZenithDegrees = Maths.Min(LeastZenithDegrees, ZenithOf(pair));
            MostZenithDegrees = Maths.Max(MostZenithDegrees, ZenithOf(pair));
        }

        private double FitVarianceAt(double zenithDegrees) =>
            Sums.CurveVariance(zenithDegrees, -zenithDegrees, true)
                + Differences.CurveVariance(zenithDegrees, -zenithDegrees, false);

        private double ZenithOf(int pair) => Angle.Wrap360(_sights.FaceOne[pair] - _sights.FaceTwo[pair]) / 2;

        private void GuessHeights()
        {
            double[] axis = new double[StaffSights.SetUps];
            int[] count = new int[StaffSights.SetUps];
            for (int pair = 0; pair < PairCount; pair++)
            {
                int setUp = _sights.SetUp[pair];
                axis[setUp] += 1000 * (_sights.Graduation[pair] - (_sights.Distance[setUp] * Angle.Tan(90 - ZenithOf(pair))));
                count[setUp]++;
            }

            Differences.Value[0] = axis[0] / count[0];
            Differences.Value[1] = axis[2] / count[2];
            Differences.Value[2] = Differences.Value[0] - (axis[1] / count[1]);
        }
    }
}
