using Alidade.Numerics;
using Alidade.Survey;

namespace Alidade.Networks
{
    /// <summary>
    /// A small network's points and observations, in flat arrays to spare the heap. A point's coordinates and deviations are
    /// given where it is held, and found by an <see cref="Adjustment"/> where it is not.
    /// </summary>
    public sealed class Network
    {
        public const int MaxUnknowns = 40;
        public const int MaxPoints = 48;
        public const int MaxObservations = 160;
        public const int MaxSets = 40;

        /// <summary>A set is gone through in one step, which limits its size.</summary>
        public const int MaxDirectionsInSet = 50;

        private const double Micrometre = 1e-6;

        private readonly byte[] _kinds;
        private readonly int[] _offsetsMicrometres;

        public Network(int points, int observations)
        {
            points = Maths.Min(points, MaxPoints);
            observations = Maths.Min(observations, MaxObservations);
            Points = new NetworkPoints(points);
            _kinds = new byte[observations];
            _offsetsMicrometres = new int[observations];
            From = new byte[observations];
            To = new byte[observations];
            BackOrSet = new byte[observations];
            Values = new double[observations];
            Sds = new double[observations];
        }

        public NetworkPoints Points { get; }

        public int Count { get; private set; }

        public int SetCount { get; private set; }

        /// <summary>How well a target stands over its mark, relative to the instrument, in metres.</summary>
        public double CentringSd { get; set; }

        /// <summary>Grid distance over ground distance, or over that at sea level with <see cref="ToSeaLevel"/> (§8).</summary>
        public double Scale { get; set; } = 1;

        public bool ToSeaLevel { get; set; }

        public double Refraction { get; set; } = TrigHeight.StandardRefraction;

        /// <summary>If present, a direction's weight grows as its sight's length, and its deviation holds at this one.</summary>
        public double UnitSightMetres { get; set; } = Maybe.None;

        internal byte[] From { get; }

        internal byte[] To { get; }

        /// <summary>An angle's backsight, or a direction's set.</summary>
        internal byte[] BackOrSet { get; }

        internal double[] Values { get; }

        /// <summary>Zero for an observation that is left out.</summary>
        internal double[] Sds { get; }

        public static RefusalException TooMany(int limit, string what) => new(
            ErrorCode.Limit,
            "The instrument adjusts up to " + NumberText.Integer(limit) + " " + what
                + ". For more, download the job and use alidade adjust.");

        public ObservationKind Kind(int i) => (ObservationKind)_kinds[i];

        public int Station(int i) => From[i];

        public int Target(int i) => To[i];

        /// <summary>An angle's backsight, or −1.</summary>
        public int Backsight(int i) => Kind(i) == ObservationKind.Angle ? BackOrSet[i] : -1;

        /// <summary>A direction's set, or −1.</summary>
        public int Set(int i) => Kind(i) == ObservationKind.Direction ? BackOrSet[i] : -1;

        public void LeaveOut(int i) => Sds[i] = 0;

        public bool IsUsed(int i) => Sds[i] > 0;

        /// <summary>The directions added from now on share a new orientation unknown.</summary>
        public int BeginSet() => SetCount < MaxSets ? SetCount++ : throw TooMany(MaxSets, "sets of directions");

        /// <summary>
        /// A direction of the newest set, an azimuth, a horizontal distance on the ground or a height difference.
        /// </summary>
        public int Add(ObservationKind kind, int from, int to, double value, double sd)
        {
            if (kind == ObservationKind.Direction && SetCount > 0)
                return DirectionsInLastSet(Count, SetCount) < MaxDirectionsInSet
                    ? Append(kind, from, SetCount - 1, to, value, sd) : throw TooMany(MaxDirectionsInSet, "directions in a set");
            if (kind != ObservationKind.Azimuth && kind != ObservationKind.Distance && kind != ObservationKind.HeightDifference)
                throw new System.ArgumentOutOfRangeException(nameof(kind));
            return Append(kind, from, 0, to, value, sd);
        }

        public int AddAngle(int at, int back, int to, double value, double sd) =>
            Append(ObservationKind.Angle, at, back, to, value, sd);

        /// <summary>It gives a height difference once both points have positions (§18).</summary>
        public int AddZenith(int from, int to, double zenith, double sd, double instrumentLessTargetHeight)
        {
            int i = Append(ObservationKind.Zenith, from, 0, to, zenith, sd);
            _offsetsMicrometres[i] = (int)Maths.Round(instrumentLessTargetHeight / Micrometre);
            return i;
        }

        /// <summary>Forgets all that was added after there were so many of each.</summary>
        public void Truncate(int points, int observations, int sets)
        {
            Points.Count = points;
            Count = observations;
            SetCount = sets;
        }

        /// <summary>
        /// Of the first <paramref name="sets"/> sets and the first <paramref name="observations"/> observations.
        /// </summary>
        public int DirectionsInLastSet(int observations, int sets)
        {
            int count = 0;
            for (int i = observations - 1; i >= 0; i--)
            {
                if (_kinds[i] != (int)ObservationKind.Direction)
                    continue;
                if (BackOrSet[i] != sets - 1)
                    break;
                count++;
            }

            return count;
        }

        internal bool IsOfHeights(int i) =>
            _kinds[i] == (int)ObservationKind.HeightDifference || _kinds[i] == (int)ObservationKind.Zenith;

        internal bool IsInPlane(int i) => Sds[i] > 0 && !IsOfHeights(i);

        internal double GridScale(int i) => !ToSeaLevel ? Scale
            : Scale * TrigHeight.EarthRadius / (TrigHeight.EarthRadius
            + Maybe.Or(Points.Height[From[i]], Maybe.Or(Points.Height[To[i]], Points.AnyHeight)));

        /// <summary>The height difference that an observation gives, or absent.</summary>
        internal double Rise(int i, out double sd)
        {
            sd = Sds[i];
            if (sd == 0 || !IsOfHeights(i))
                return Maybe.None;
            if (_kinds[i] == (int)ObservationKind.HeightDifference)
                return Values[i];
            int from = From[i], to = To[i];
            double north = Points.North[to] - Points.North[from], east = Points.East[to] - Points.East[from];
            double grid = Maybe.Or(Maths.Hypot(north, east), 0);
            if (grid < 0.001)
                return Maybe.None;
            double distance = grid / GridScale(i);
            double sdDistance = Maths.Sqrt(Points.Variance(from, north, east) + Points.Variance(to, north, east)) / grid;
            sd = TrigHeight.SdRise(distance, sdDistance, Angle.Tan(90 - Values[i]), sd);
            return _offsetsMicrometres[i] * Micrometre + TrigHeight.Rise(distance, Values[i], Refraction);
        }

        private int Append(ObservationKind kind, int from, int backOrSet, int to, double value, double sd)
        {
            if (Count == _kinds.Length)
                throw TooMany(Count, "observations");
            if (!Maybe.Has(value + sd) || sd <= 0 || from == to)
                throw new RefusalException(
                    ErrorCode.BadValue, "An observation needs two different points, a value and a deviation above zero.");
            _kinds[Count] = (byte)kind;
            From[Count] = (byte)from;
            To[Count] = (byte)to;
            BackOrSet[Count] = (byte)backOrSet;
            Values[Count] = value;
            Sds[Count] = sd;
            return Count++;
        }
    }
}
