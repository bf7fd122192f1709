using Alidade.Numerics;

namespace Alidade.Survey
{
    /// <summary>
    /// The horizontal circle's curve with no reference. The faces' sums give the even harmonics with the marks' directions and
    /// the sets' orientations; their differences give the odd ones with collimation and trunnion tilt. Results are arc seconds.
    /// </summary>
    public sealed class HorizontalSolver : CircleSolver
    {
        /// <summary>The least <see cref="DirectionRounds.Spare"/> that gives six harmonics and their accuracy.</summary>
        public const int LeastSpare = 14;

        /// <summary>
        /// Eccentricity and a magnet's field make the harmonics up to this one likely, so they need less evidence.
        /// </summary>
        public const int LikelyHarmonics = 8;

        // The geometry must separate the harmonics up to this one.
        private const int NeededHarmonics = 6;

        // A term's variance against that from evenly spread readings of known angles.
        private const double WeakDilution = 12;
        private const double WorstDilution = 40;
        private const double TrunnionPriorSeconds = 600;

        private readonly DirectionRounds _rounds;

        public HorizontalSolver(DirectionRounds rounds, double worstSeconds)
            : base(rounds.Marks * rounds.Sets, 2 * Maths.Min(MaxHarmonics / 2, rounds.Spare / 4), worstSeconds)
        {
            _rounds = rounds;
            Sums = new HalfFit(this, true, rounds.Sets + rounds.Marks - 1, Terms.Length / 2);
            Differences = new HalfFit(this, false, 2, Terms.Length / 2);
            Differences.Prior[1] = TrunnionPriorSeconds * TrunnionPriorSeconds;
        }

        /// <summary>The highest harmonic that stands out from the scatter.</summary>
        public int Harmonics { get; private set; }

        /// <summary>The geometry separates the harmonics, but poorly.</summary>
        public bool IsWeak { get; private set; }

        /// <summary>The mean square over a turn of the fitted curve's own error.</summary>
        public double FitVariance { get; private set; }

        /// <summary>The mean square of what the curve leaves out: the scatter beyond the pointing's.</summary>
        public double LeftVariance => Maths.Max(Sums.Excess + Differences.Excess, 0);

        public double Collimation => Differences.Value[0];

        public double CollimationSd => Maths.Sqrt(Differences.Variance[0]);

        public double Trunnion => Differences.Value[1];

        public double TrunnionSd => Maths.Sqrt(Differences.Variance[1]);

        private double MeanSquare => NormalEquations.Dot(Terms, 0, Terms, 0, Terms.Length) / 2;

        /// <summary>a₁, b₁, a₂, b₂ … of the raw reading.</summary>
        public double[] Curve()
        {
            double[] curve = new double[2 * Harmonics];
            System.Array.Copy(Terms, curve, curve.Length);
            return curve;
        }

        internal override bool Uses(int pair) => Maybe.Has(_rounds.FaceTwo[pair]) && base.Uses(pair);

        internal override double Equation(bool isSum, int pair, double[] row, int firstTerm)
        {
            int set = pair / _rounds.Marks;
            int mark = pair % _rounds.Marks;
            double one = _rounds.FaceOne[pair];
            double half = Angle.Wrap180(_rounds.FaceTwo[pair] - 180 - one) / 2;
            double cot = _rounds.CotZenith[mark];
            double others = FillTerms(isSum, one, _rounds.FaceTwo[pair], row, firstTerm);
            if (!isSum)
            {
                row[0] = -Maths.Hypot(1, cot);
                row[1] = -cot;
                return (-half * 3600) - others;
            }

            row[set] = 1;
            if (mark > 0)
                row[_rounds.Sets + mark - 1] = 1;
            double expected = _rounds.FaceOne[pair - mark] + _rounds.AngleTo(mark);
            return (Angle.Wrap180(one + half - expected) * 3600) + (_rounds.TiltSeconds[pair] * cot) - others;
        }

        internal override double KnownVariance(bool isSum, int pair)
        {
            double cot = _rounds.CotZenith[pair % _rounds.Marks];
            return (_rounds.PointingVariance * (1 + (cot * cot)) / 2) + (isSum ? _rounds.TiltVariance * cot * cot : 0);
        }

        protected override bool IsInSums(int term) => (term & 2) != 0;

        protected override int PlaceOf(int term) => (2 * (term / 4)) + (term & 1);

        // The first pass judges the geometry, by the likely harmonics alone.
        protected override void SetFirstPriors()
        {
            SetFallingPriors(WorstSeconds);
            for (int term = 2 * LikelyHarmonics; term < Terms.Length; term++)
                Half(IsInSums(term)).Prior[ColumnOf(term)] *= 1e-6;
        }

        protected override void Learn(int pass)
        {
            if (pass > 0)
            {
                Shrink();
                return;
            }

            // The curve may be far larger than its kind of encoder suggests, but the harmonics that were held back cannot
            // have more power than the scatter. Without that limit one of them could stand in for a low one.
            CheckGeometry();
            SetFallingPriors(Maths.Max(WorstSeconds, 3 * Maths.Sqrt(MeanSquare)));
            for (int term = 2 * LikelyHarmonics; term < Terms.Length; term++)
            {
                HalfFit half = Half(IsInSums(term));
                half.Prior[ColumnOf(term)] = (_rounds.PointingVariance + Maths.Max(half.Excess, 0)) / 4;
            }
        }

        protected override bool Close(int step)
        {
            for (int term = 0; term < Terms.Length; term++)
                FitVariance += Half(IsInSums(term)).Variance[ColumnOf(term)] / 2;
            return false;
        }

        private void CheckGeometry()
        {
            IsWeak = false;
            for (int term = 0; term < 2 * NeededHarmonics; term++)
            {
                HalfFit half = Half(IsInSums(term));
                double dilution = half.VarianceUnaided(ColumnOf(term)) * _rounds.Pairs / (2 * half.RowVariance);
                IsWeak |= dilution > WeakDilution;
                if (dilution > WorstDilution)
                {
                    throw new RefusalException(
                        ErrorCode.NoSolution,
                        "These sets cannot tell harmonic " + NumberText.Integer((term / 2) + 1)
                        + " from the others. Turn the base as prompted and take another set, or cancel and spread the marks.");
                }
            }
        }

        // Empirical Bayes: each harmonic's prior becomes the power that it shows beyond its own noise.
        private void Shrink()
        {
            double meanSquare = MeanSquare;
            Harmonics = 1;
            for (int harmonic = 1; 2 * harmonic <= Terms.Length; harmonic++)
            {
                HalfFit half = Half((harmonic & 1) == 0);
                int column = ColumnOf((2 * harmonic) - 2);
                double noise = 0, power = 0, evidence = 0;
                for (int i = column; i < column + 2; i++)
                {
                    double unaided = half.VarianceUnaided(i);
                    double value = half.Value[i] * unaided / half.Variance[i];
                    noise += unaided / 2;
                    power += value * value / 2;
                    evidence += value * value / unaided / 2;
                }

                // One that does not show keeps a small prior, so that a blind spot of the geometry counts in the accuracy.
                bool isLikely = harmonic <= LikelyHarmonics;
                double prior =
                    Maths.Min((isLikely ? 0.3 : 0.01) * noise, (meanSquare + half.RowVariance) / (harmonic * harmonic));
                if (evidence > (isLikely ? 2 : 5.5))
                {
                    prior = Maths.Max(prior, Maths.Min(power - noise, 100 * (meanSquare + half.RowVariance)));
                    Harmonics = harmonic;
                }

                half.Prior[column] = half.Prior[column + 1] = prior;
            }
        }
    }
}
