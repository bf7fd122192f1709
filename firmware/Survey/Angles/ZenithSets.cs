using Alidade.Numerics;

namespace Alidade.Survey
{
    /// <summary>Zenith angles to a few targets, each observed several times in both faces (§17, ISO 17123-3).</summary>
    public sealed class ZenithSets
    {
        private readonly double[] _means;
        private readonly int[] _counts;
        private double _indexSum;

        public ZenithSets(int targets)
        {
            _means = new double[targets];
            _counts = new int[targets];
        }

        public int Pairs { get; private set; }

        public int Freedom { get; private set; }

        /// <summary>Σr², in square degrees.</summary>
        public double SumOfSquares { get; private set; }

        /// <summary>Of one zenith angle observed in both faces. Absent until a target is repeated.</summary>
        public double Sd => Freedom == 0 ? Maybe.None : Maths.Sqrt(SumOfSquares / Freedom);

        public double IndexError => Pairs == 0 ? Maybe.None : _indexSum / Pairs;

        /// <summary>Takes the circle's readings, so <paramref name="faceTwo"/> is above 180°.</summary>
        public void Add(int target, double faceOne, double faceTwo)
        {
            double zenith = Zenith.TwoFaceMean(faceOne, faceTwo);
            double off = zenith - _means[target];
            _counts[target] = _counts[target] + 1;
            _means[target] += off / _counts[target];
            SumOfSquares += off * (zenith - _means[target]);
            Freedom += _counts[target] > 1 ? 1 : 0;
            _indexSum += Zenith.IndexError(faceOne, faceTwo);
            Pairs++;
        }

        public double Mean(int target) => _counts[target] == 0 ? Maybe.None : _means[target];
    }
}
