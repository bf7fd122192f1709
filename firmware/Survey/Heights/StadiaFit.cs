using Alidade.Numerics;

namespace Alidade.Survey
{
    /// <summary>The constants of E = c + k · l from taped distances E and staff intercepts l (§25).</summary>
    public sealed class StadiaFit
    {
        private const double BlunderSds = 4;

        private readonly double[] _intercepts;
        private readonly double[] _distances;
        private readonly double[] _weights;
        private readonly double _knownC;
        private double _sumOfSquares;
        private double _sumW;
        private double _centre;
        private double _spread;

        /// <summary>With an absent <paramref name="knownC"/>, c is fitted too.</summary>
        public StadiaFit(int most, double knownC)
        {
            _intercepts = new double[most];
            _distances = new double[most];
            _weights = new double[most];
            _knownC = knownC;
        }

        public int Count { get; private set; }

        /// <summary>The index of the reading that <see cref="Solve"/> left out as a blunder, or −1.</summary>
        public int LeftOut { get; private set; } = -1;

        public double C { get; private set; }

        public double K { get; private set; }

        /// <summary>Absent if c was known.</summary>
        public double SdC { get; private set; }

        public double SdK { get; private set; }

        /// <summary>The scatter over what the readings' own deviations explain: about 1.</summary>
        public double Scatter => Maths.Sqrt(_sumOfSquares / Freedom);

        /// <summary>The book's k: the mean of (E − c) / l.</summary>
        public double MeanOfRatios { get; private set; }

        /// <summary>k by least squares with equal weights, for the same c.</summary>
        public double UnweightedK { get; private set; }

        private int Freedom => Count - (LeftOut < 0 ? 0 : 1) - (Maybe.Has(_knownC) ? 1 : 2);

        /// <summary>Both are reduced to a sight square to the staff. <paramref name="sd"/> is that of E − k · l.</summary>
        public void Add(double intercept, double distance, double sd)
        {
            _intercepts[Count] = intercept;
            _distances[Count] = distance;
            _weights[Count++] = 1 / (sd * sd);
        }

        /// <summary>Weighted least squares. It leaves out one reading if that disagrees with all the others.</summary>
        public void Solve()
        {
            LeftOut = -1;
            if (Freedom < 2)
                throw new RefusalException(ErrorCode.NotReady, "Too few readings to check one another. Take more distances.");
            Fit();
            int worst = 0;
            double largest = 0;
            for (int i = 0; i < Count; i++)
            {
                double x = _intercepts[i] - _centre;
                double redundancy = 1 - (_weights[i] * ((x * x / _spread) + (Maybe.Has(_knownC) ? 0 : 1 / _sumW)));
                double miss = Miss(i, C, K);
                double share = redundancy > 1e-6 ? _weights[i] * miss * miss / redundancy : 0;
                if (share > largest)
                {
                    largest = share;
                    worst = i;
                }
            }

            if (largest > BlunderSds * BlunderSds * Maths.Max(1, (_sumOfSquares - largest) / (Freedom - 1)))
            {
                LeftOut = worst;
                Fit();
            }

            double scale = Maths.Max(1, Scatter);
            SdK = scale / Maths.Sqrt(_spread);
            SdC = Maybe.Has(_knownC) ? Maybe.None : scale * Maths.Sqrt((1 / _sumW) + (_centre * _centre / _spread));
        }

        /// <summary>The stadia distance with these constants, minus the taped one.</summary>
        public double Miss(int index, double c, double k) => c + (k * _intercepts[index]) - _distances[index];

        public double RmsMiss(double c, double k)
        {
            double sum = 0;
            for (int i = 0; i < Count; i++)
                sum += i == LeftOut ? 0 : Miss(i, c, k) * Miss(i, c, k);
            return Maths.Sqrt(sum / (Count - (LeftOut < 0 ? 0 : 1)));
        }

        private void Fit()
        {
            double sumW = 0, sumX = 0, sumY = 0, sumXX = 0, sumXY = 0;
            for (int i = 0; i < Count; i++)
            {
                double weight = i == LeftOut ? 0 : _weights[i];
                sumW += weight;
                sumX += weight * _intercepts[i];
                sumY += weight * _distances[i];
                sumXX += weight * _intercepts[i] * _intercepts[i];
                sumXY += weight * _intercepts[i] * _distances[i];
            }

            _sumW = sumW;
            _centre = Maybe.Has(_knownC) ? 0 : sumX / sumW;
            _spread = sumXX - (sumX * _centre);
            if (_spread <= 1e-9 * sumXX)
                throw new RefusalException(ErrorCode.NoSolution, "One distance cannot tell c from k. Add near and far ones.");
            K = (sumXY - (Maybe.Has(_knownC) ? _knownC * sumX : sumY * _centre)) / _spread;
            C = Maybe.Or(_knownC, (sumY / sumW) - (K * _centre));
            Summarise();
        }

        private void Summarise()
        {
            double ratios = 0, products = 0, squares = 0;
            _sumOfSquares = 0;
            for (int i = 0; i < Count; i++)
            {
                if (i == LeftOut)
                    continue;
                double miss = Miss(i, C, K);
                _sumOfSquares += _weights[i] * miss * miss;
                ratios += (_distances[i] - C) / _intercepts[i];
                products += (_distances[i] - C) * _intercepts[i];
                squares += _intercepts[i] * _intercepts[i];
            }

            MeanOfRatios = ratios / (Count - (LeftOut < 0 ? 0 : 1));
            UnweightedK = products / squares;
        }
    }
}
