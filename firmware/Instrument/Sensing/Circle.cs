using Alidade.Hal;
using Alidade.Numerics;

namespace Alidade.Instrument
{
    /// <summary>A circle's one or two read heads, as one reading.</summary>
    public sealed class Circle
    {
        /// <summary>More than the errors of two heads can add up to.</summary>
        public const double HeadsMayDifferDegrees = 6;

        private readonly double _secondOffset;
        private readonly bool _reverse;

        public Circle(string name, IAngleHead first, IAngleHead? second, double secondOffset, bool reverse)
        {
            Name = name;
            First = first;
            Second = second;
            _secondOffset = secondOffset;
            _reverse = reverse;
        }

        /// <summary><c>hz</c> or <c>v</c>.</summary>
        public string Name { get; }

        public IAngleHead First { get; }

        public IAngleHead? Second { get; }

        public double Degrees { get; private set; }

        /// <summary>How far the second head is from where the first says it should be.</summary>
        public double Disagreement { get; private set; }

        public SensorStatus Status { get; private set; }

        public bool SecondFailed { get; private set; }

        public bool Read()
        {
            SecondFailed = false;
            Status = First.Read();
            if (Status != SensorStatus.Ok)
                return false;
            double degrees = First.Degrees;
            if (Second != null)
            {
                Status = Second.Read();
                SecondFailed = Status != SensorStatus.Ok;
                if (SecondFailed)
                    return false;
                Disagreement = Angle.Wrap180(Second.Degrees - degrees - _secondOffset);
                if (Disagreement > HeadsMayDifferDegrees || Disagreement < -HeadsMayDifferDegrees)
                    return false;
                degrees += Disagreement * 0.5;
            }

            Degrees = Angle.Wrap360(_reverse ? -degrees : degrees);
            return true;
        }

        /// <summary>Why the last read failed.</summary>
        public RefusalException Failure() => Status == SensorStatus.Ok
            ? Sensors.Failure(Name, "heads-differ", "its two heads disagree; check both, and " + Name
                + "_head_offset against selftest")
            : Sensors.Failure(SecondFailed ? Name + "2" : Name, Status);
    }
}
