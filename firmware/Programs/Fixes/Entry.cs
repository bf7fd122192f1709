using Alidade.Commands;
using Alidade.Instrument;
using Alidade.Networks;
using Alidade.Numerics;
using Alidade.Storage;

namespace Alidade.Programs.Fixes
{
    /// <summary>The observations that one step or one stored shot gives, before they go into the network.</summary>
    internal sealed class Entry
    {
        public const int MostParts = 4;

        private readonly int[] _kinds = new int[MostParts];
        private readonly double[] _values = new double[MostParts];
        private readonly double[] _sds = new double[MostParts];
        private double _instrumentLessTarget;

        public Entry(string from, string? back, string to)
        {
            if (from == to || from == back || back == to)
                throw new RefusalException(ErrorCode.BadValue, "The same point is named twice. Give different points.");
            From = from;
            Back = back;
            To = to;
        }

        public string From { get; }

        public string? Back { get; }

        public string To { get; }

        public int Count { get; private set; }

        public int Warnings { get; private set; }

        public bool HasDirection => _kinds[0] == (int)ObservationKind.Direction;

        public static double AngleSd(Arguments values, double fallback) => values.Within("sd", 1e-6, 5, fallback);

        public Entry With(ObservationKind kind, double value, double sd)
        {
            _kinds[Count] = (int)kind;
            _values[Count] = value;

            // A calibration may claim a deviation of zero, which no weight can express.
            _sds[Count++] = Maths.Max(sd, 1e-7);
            return this;
        }

        /// <summary>A set's orientation takes up the collimation of face I, which leaves twice that in face II.</summary>
        public Entry WithDirection(Observation sight)
        {
            Warnings |= sight.Warnings & ~(Warning.BatteryLow | Warning.Manual);
            return With(ObservationKind.Direction, sight.Direction,
                Maths.Hypot(sight.SdDirection, sight.IsFaceTwo ? 2 * sight.SdCollimation : 0));
        }

        /// <summary>Adds the sight's distance if it has one, and what it says of the height unless that is absent.</summary>
        public Entry WithLength(Observation sight, SightLength? length, double instrumentHeight, double targetHeight)
        {
            _instrumentLessTarget = instrumentHeight - targetHeight;
            bool givesHeight = Maybe.Has(_instrumentLessTarget);
            if (length == null)
                return givesHeight && Maths.Abs(sight.Zenith - 90) < 89
                    ? With(ObservationKind.Zenith, sight.Zenith, sight.SdZenith) : this;
            Warnings |= length.MiddleHairOff != 0 ? Warning.MiddleHair : 0;
            With(ObservationKind.Distance, length.Distance, length.SdDistance);
            return givesHeight ? With(ObservationKind.HeightDifference, _instrumentLessTarget + length.Rise, length.SdRise)
                : this;
        }

        /// <summary>Returns the observation's index.</summary>
        public int AddPart(Network network, int part, int from, int to)
        {
            var kind = (ObservationKind)_kinds[part];
            return kind == ObservationKind.Angle
                ? network.AddAngle(from, network.Points.Mention(Back!), to, _values[part], _sds[part])
                : kind == ObservationKind.Zenith ? network.AddZenith(from, to, _values[part], _sds[part], _instrumentLessTarget)
                : network.Add(kind, from, to, _values[part], _sds[part]);
        }
    }
}
