using Alidade.Numerics;

namespace Alidade.Instrument
{
    /// <summary>One circle's samples in a burst. They are kept as offsets from the first, so the mean holds across 0°.</summary>
    internal sealed class CircleSamples
    {
        private const int BadFramesAllowed = 3;

        private readonly Circle _circle;
        private double _origin;
        private double _sum;
        private double _squares;
        private double _least;
        private double _most;
        private double _firstHalfSum;
        private double _firstHead;
        private double _secondHead;
        private bool _firstStirred;
        private bool _secondStirred;
        private int _count;

        public CircleSamples(Circle circle)
        {
            _circle = circle;
        }

        public int BadFrames { get; private set; }

        public double Mean => Angle.Wrap360(_origin + (_sum / _count));

        public double SdOfMean => Maths.Sqrt(Maths.Max(0, _squares - (_sum * _sum / _count)) / (_count * (_count - 1)));

        /// <summary>The head whose every sample was the same, if there is one.</summary>
        public string? FrozenHead =>
            !_firstStirred ? _circle.Name : _circle.Second != null && !_secondStirred ? _circle.Name + "2" : null;

        /// <summary>False after a bad frame, which is passed over until there are too many.</summary>
        public bool Take(bool isFirstHalf)
        {
            if (!_circle.Read())
            {
                if (++BadFrames > BadFramesAllowed)
                    throw _circle.Failure();
                return false;
            }

            double second = _circle.Second == null ? 0 : _circle.Second.Degrees;
            if (_count++ == 0)
            {
                _origin = _circle.Degrees;
                _firstHead = _circle.First.Degrees;
                _secondHead = second;
            }

            _firstStirred |= _circle.First.Degrees != _firstHead;
            _secondStirred |= second != _secondHead;
            double offset = Angle.Wrap180(_circle.Degrees - _origin);
            _sum += offset;
            _squares += offset * offset;
            if (isFirstHalf)
                _firstHalfSum += offset;
            if (offset < _least)
                _least = offset;
            if (offset > _most)
                _most = offset;
            return true;
        }

        /// <summary>Whether the samples drift or swing more than their noise explains.</summary>
        public bool Moves(double noise, double step)
        {
            double slack = Angle.ArcSecond + (step / 2);
            double drift = Maths.Abs(_sum - (2 * _firstHalfSum)) * 2 / _count;
            return drift > (9 * noise / Maths.Sqrt(_count)) + slack || _most - _least > (9 * noise) + (2 * slack);
        }
    }
}
