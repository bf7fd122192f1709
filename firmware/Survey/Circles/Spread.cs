using Alidade.Numerics;

namespace Alidade.Survey
{
    /// <summary>
    /// How a group of angles is spread for each even harmonic. A harmonic that has the same phase at every mark passes for
    /// the sets' orientations, and one with the same phase at every position of the base passes for the marks' directions.
    /// </summary>
    public sealed class Spread
    {
        private const int EvenHarmonics = CircleSolver.MaxHarmonics / 2;

        private readonly double[] _cos = new double[EvenHarmonics];
        private readonly double[] _sin = new double[EvenHarmonics];
        private int _count;

        public void Add(double degrees)
        {
            for (int i = 0; i < EvenHarmonics; i++)
            {
                Angle.SinCos(2 * (i + 1) * degrees, out double sin, out double cos);
                _cos[i] += cos;
                _sin[i] += sin;
            }

            _count++;
        }

        /// <summary>The share of an even harmonic that would show with one more angle, from 0 to 1.</summary>
        public double ShareWith(double degrees, int harmonic)
        {
            Angle.SinCos(harmonic * degrees, out double sin, out double cos);
            double alike = Maths.Hypot(_cos[(harmonic / 2) - 1] + cos, _sin[(harmonic / 2) - 1] + sin) / (_count + 1);
            return 1 - (alike * alike);
        }

        /// <summary>
        /// The clockwise turn of the base, in steps of 5°, after which a mark now at this reading is least like those so far.
        /// </summary>
        public int BestTurn(double readingDegrees)
        {
            int best = 0;
            double least = double.MaxValue;
            for (int turn = 20; turn <= 160; turn += 5)
            {
                Angle.SinCos(2 * (readingDegrees - turn), out double stepSin, out double stepCos);
                double cos = 1, sin = 0, alike = 0;
                for (int i = 0; i < EvenHarmonics; i++)
                {
                    double next = (cos * stepCos) - (sin * stepSin);
                    sin = (sin * stepCos) + (cos * stepSin);
                    cos = next;

                    // The low harmonics are the large ones, and a turn by hand is too rough to place the high ones.
                    alike += ((cos * _cos[i]) + (sin * _sin[i])) / (i + 2);
                }

                if (alike < least - 1e-6)
                {
                    least = alike;
                    best = turn;
                }
            }

            return best;
        }
    }
}
