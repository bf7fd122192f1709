using Alidade.Numerics;

namespace Alidade.Survey
{
    /// <summary>
    /// Finds a circle's curve from pairs of pointings in both faces, in short steps. The faces' sum sees one half of the terms
    /// and their difference the other, so two small fits take turns. Pairs that do not fit are left out, and named.
    /// </summary>
    public abstract class CircleSolver
    {
        public const int MaxHarmonics = 16;
        public const int MaxLeftOut = 4;
        protected const double SecondsPerRadian = 3600 / Angle.RadiansPerDegree;

        private const int Passes = 5;

        // Several blunders hide each other. So a doubtful pair is set aside, and is bad only if it or a later one is far off.
        private const double DoubtfulRatio = 3.3;
        private const double BadRatio = 5.5;

        private readonly int[] _leftOut = new int[MaxLeftOut + 1];
        private readonly double[] _offSeconds = new double[MaxLeftOut + 1];
        private int _badCount;
        private int _pass = -1;
        private int _round;
        private bool _isSumsTurn;
        private bool _isSettled;
        private int _closingStep = -1;

        /// <summary><paramref name="worstSeconds"/> is what the uncalibrated circle is expected to be off by.</summary>
        protected CircleSolver(int pairCount, int harmonics, double worstSeconds)
        {
            PairCount = pairCount;
            Terms = new double[2 * harmonics];
            WorstSeconds = worstSeconds;
        }

        public int PairCount { get; }

        public int LeftOutCount { get; private set; }

        /// <summary>Each new solution covers half of what is left, since their number is not known beforehand.</summary>
        public int Percent => 100 - ((100 - (50 * Maths.Max(_pass, 0) / Passes)) >> _round);

        /// <summary>a₁, b₁, a₂, b₂ … in arc seconds.</summary>
        protected double[] Terms { get; }

        protected double WorstSeconds { get; }

        internal HalfFit Sums { get; set; } = null!;

        internal HalfFit Differences { get; set; } = null!;

        public int LeftOutPair(int index) => _leftOut[index];

        /// <summary>How far the mean or half difference of that pair's faces is from what the others give.</summary>
        public double LeftOutSeconds(int index) => _offSeconds[index];

        /// <summary>Does one short step. False when the curve is found.</summary>
        public bool Advance()
        {
            if (_closingStep >= 0)
                return Close(_closingStep++);
            if (_pass < 0)
            {
                Sums.Excess = Differences.Excess = WorstSeconds * WorstSeconds / 400;
                SetFirstPriors();
                _pass = 0;
                _isSumsTurn = true;
            }
            else if (_pass == Passes)
            {
                Judge();
            }
            else if (!Half(_isSumsTurn).Advance(_pass == Passes - 1))
            {
                EndHalf();
            }

            return true;
        }

        internal virtual bool Uses(int pair)
        {
            for (int i = 0; i < LeftOutCount; i++)
            {
                if (_leftOut[i] == pair)
                    return false;
            }

            return true;
        }

        /// <summary>
        /// Fills a cleared row, and returns what was observed. The curve's terms begin at <paramref name="firstTerm"/>.
        /// </summary>
        internal abstract double Equation(bool isSum, int pair, double[] row, int firstTerm);

        internal abstract double KnownVariance(bool isSum, int pair);

        /// <summary>
        /// Fills in this half's terms at two readings in degrees, and returns what the other half's terms add there.
        /// </summary>
        internal double FillTerms(bool isSum, double faceOne, double faceTwo, double[] row, int column)
        {
            Angle.SinCos(faceOne, out double stepSin1, out double stepCos1);
            Angle.SinCos(faceTwo, out double stepSin2, out double stepCos2);
            double cos1 = 0.5, sin1 = 0, cos2 = isSum ? 0.5 : -0.5, sin2 = 0, others = 0;
            for (int term = 0; term < Terms.Length; term++)
            {
                if ((term & 1) == 0)
                {
                    double next = (cos1 * stepCos1) - (sin1 * stepSin1);
                    sin1 = (sin1 * stepCos1) + (cos1 * stepSin1);
                    cos1 = next;
                    next = (cos2 * stepCos2) - (sin2 * stepSin2);
                    sin2 = (sin2 * stepCos2) + (cos2 * stepSin2);
                    cos2 = next;
                }

                double factor = (term & 1) == 0 ? cos1 + cos2 : sin1 + sin2;
                if (IsInSums(term) == isSum)
                    row[column++] = factor;
                else
                    others += factor * Terms[term];
            }

            return others;
        }

        internal HalfFit Half(bool isSum) => isSum ? Sums : Differences;

        protected abstract bool IsInSums(int term);

        /// <summary>A term's place among its half's terms.</summary>
        protected abstract int PlaceOf(int term);

        protected virtual void SetFirstPriors() => SetFallingPriors(WorstSeconds);

        /// <summary>Called after each pass but the last, to fit the priors to what it found.</summary>
        protected abstract void Learn(int pass);

        /// <summary>Called on each solution before its residuals are judged. It may refuse.</summary>
        protected virtual void Check()
        {
        }

        /// <summary>The steps that follow the last solution. False after the last.</summary>
        protected abstract bool Close(int step);

        protected int ColumnOf(int term) => Half(IsInSums(term)).Nuisances + PlaceOf(term);

        /// <summary>Expects the terms of harmonic n to be about <paramref name="firstSeconds"/> / n.</summary>
        protected void SetFallingPriors(double firstSeconds)
        {
            for (int term = 0; term < Terms.Length; term++)
            {
                double sd = firstSeconds / ((term / 2) + 1);
                Half(IsInSums(term)).Prior[ColumnOf(term)] = sd * sd;
            }
        }

        private void EndHalf()
        {
            for (int term = 0; term < Terms.Length; term++)
                Terms[term] = Half(IsInSums(term)).Value[ColumnOf(term)];
            _isSumsTurn = !_isSumsTurn;
            if (_isSumsTurn && ++_pass < Passes)
                Learn(_pass - 1);
        }

        private void Judge()
        {
            Check();
            HalfFit worse = Half(Sums.WorstStudentised > Differences.WorstStudentised);
            if (!_isSettled && worse.WorstStudentised > DoubtfulRatio && LeftOutCount <= MaxLeftOut)
            {
                _offSeconds[LeftOutCount] = Maths.Abs(worse.WorstOff);
                _leftOut[LeftOutCount++] = worse.WorstPair;
                if (worse.WorstStudentised > BadRatio)
                    _badCount = LeftOutCount;
                if (_badCount > MaxLeftOut)
                    throw new RefusalException(
                        ErrorCode.CheckFailed,
                        "Too many pointings disagree. Check that nothing is loose, cancel and begin again.");
            }
            else if (LeftOutCount > _badCount)
            {
                LeftOutCount = _badCount;
                _isSettled = true;
            }
            else
            {
                _closingStep = 0;
                return;
            }

            _pass = -1;
            _round++;
        }
    }
}
