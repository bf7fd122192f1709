using System.Collections;
using Alidade.Commands;
using Alidade.Instrument;
using Alidade.Numerics;
using Alidade.Survey.Figures;
using Alidade.Survey.Traverses;

namespace Alidade.Programs.Traverses
{
    /// <summary>
    /// A triangle chain from a baseline (§7). Its triangles are laid out first, so that each station is visited once, in any
    /// order. An angle that is typed with its triangle needs no visit.
    /// </summary>
    internal sealed class Triangulation : FieldProgram
    {
        private const int First = TriangleChain.FirstAngle;
        private const int Size = First + (3 * TriangleChain.MaxTriangles);
        private const string PlanKeys =
            "?id:name ?a:name ?b:name ?side:right|left ?angle_a:angle ?angle_b:angle ?angle_new:angle ?at:name";

        private readonly TriangleChain _chain = new();
        private readonly ArrayList _names = new();
        private readonly double[] _values = new double[Size];
        private readonly double[] _sds = new double[Size];
        private readonly bool[] _isTyped = new bool[Size];

        /// <summary>For each measured angle: 1 if it puts the new point on the right, −1 on the left.</summary>
        private readonly int[] _turns = new int[3 * TriangleChain.MaxTriangles];
        private readonly bool[] _hasTypedSide = new bool[TriangleChain.MaxTriangles];
        private readonly Limits _limits = new();
        private ChainResult? _result;
        private Arguments _given = null!;
        private Round? _round;
        private int _warnings;
        private int _knownPoints;

        public override string Purpose => "Measure or compute a chain of triangles from a baseline";

        public override string Usage =>
            "from:name to:name ?distance:length ?bearing:angle ?faces:count ?sets:count ?angle_limit:angle" + Reading.SdKeys;

        public override void Begin(Arguments values)
        {
            _given = values;
            _limits.DegreesPerRootAngle = values.Within("angle_limit", 0, 5, Maybe.None);
            values.Integer("faces", 1, 2, 2);
            values.Integer("sets", 1, 4, 1);
            Sights.SdOfTypedAngle(Field, values);
            if (values.Name("from") == values.Name("to"))
                throw new RefusalException(
                    ErrorCode.NoSolution, "The baseline's ends are coincident points. Name two different points.");
            _names.Add(values.Name("from"));
            _names.Add(values.Name("to"));
            ChainResult.FetchBaseline(Field, values, _values, _sds);
        }

        public override Prompt Next()
        {
            if (_round != null)
            {
                return new Prompt(
                    "At " + Name(_round.Station) + ", sight " + Name(_round.Target) + ".", Sensing.Circles, "?force:flag")
                { Target = Name(_round.Target), Face = _round.IsFaceTwo ? 2 : 1 };
            }

            string? due = Lacking(3);
            string text = _chain.Count == 0 ? "Add a triangle on the baseline."
                : due == null ? "Add a triangle, or finish."
                : "Add a triangle, or name the station to measure at, such as " + due + ".";
            return new Prompt(text, Sensing.Nothing, PlanKeys) { CanFinish = _chain.Count > 0 && Lacking(2) == null };
        }

        public override void Accept(Step step)
        {
            if (_round != null)
                Sight(step, _round);
            else if (!step.Values.Has("at"))
                AddTriangle(step);
            else if (step.Values.Count == 1)
                _round = RoundAt(step.Values.Name("at"));
            else
                throw new RefusalException(
                    ErrorCode.BadValue, "Give at= alone to measure at a station, or leave it out to add a triangle.");
        }

        public override Work Finish()
        {
            if (_round != null || _chain.Count == 0)
                throw new RefusalException(ErrorCode.NotReady, "The chain is not ready. " + Next().Text);
            if (Lacking(2) != null)
                throw new RefusalException(
                    ErrorCode.NotReady, "A triangle needs two angles at least. Measure at " + Lacking(2) + ".");
            ChainResult result = _result = new ChainResult(Field, _chain, _names, _knownPoints, _warnings);
            return Work.Each(_chain.Count, SettleSide).Then(() =>
                Field.Points.WithReady(_given.Names(), () => result.Solve(_given, _values, _sds, _limits.OfAngles(3))));
        }

        public override Work Confirm() => _result!.Store();

        private string Name(int point) => (string)_names[point]!;

        private int IndexOf(string id)
        {
            for (int i = 0; i < _names.Count; i++)
            {
                if (Name(i) == id)
                    return i;
            }

            return -1;
        }

        private int Require(string id) => IndexOf(id) >= 0
            ? IndexOf(id)
            : throw new RefusalException(
            ErrorCode.NotFound, "There is no point " + id + " in the chain. Add its triangle first.");

        /// <summary>An unmeasured corner of a triangle that has fewer angles than this, or null.</summary>
        private string? Lacking(int wanted)
        {
            for (int t = 0; t < _chain.Count; t++)
            {
                int missing = 0, corner = 0;
                for (int k = 2; k >= 0; k--)
                {
                    if (Maybe.Has(_values[First + (3 * t) + k]))
                        continue;
                    missing++;
                    corner = k;
                }

                if (3 - missing < wanted)
                    return Name(_chain.Corner(t, corner));
            }

            return null;
        }

        private void AddTriangle(Step step)
        {
            Arguments values = step.Values;
            string id = values.Text("id")
                ?? throw Arguments.Missing("Add id= for a triangle's new point, or at= to measure at a station.");
            int a = Require(values.Text("a") ?? Name(_names.Count - 2)), b = Require(values.Text("b") ?? Name(_names.Count - 1));
            int free = _chain.FreeSide(a, b), t = _chain.Count;
            if (a == b || (t > 0 && free == 0))
                throw new RefusalException(
                    ErrorCode.BadValue, Name(a) + "-" + Name(b) + " is no side of the chain. Give a= and b= of one.");
            if (IndexOf(id) >= 0)
                throw new RefusalException(
                    ErrorCode.Exists, "Point " + id + " is in the chain already. Give the new point a new name.");
            double[] angles = { Inner(values, "angle_a"), Inner(values, "angle_b"), Inner(values, "angle_new") };
            bool isKnown = Control.KnownAt(Field, step, id, ChainResult.Source) != null;
            _chain.Add(a, b, values.Integer("side", free < 0 ? 1 : 0) == 1);

            _hasTypedSide[t] = values.Has("side");
            _knownPoints |= isKnown ? 1 << _names.Count : 0;
            _names.Add(id);
            for (int k = 0; k < 3; k++)
            {
                int at = First + (3 * t) + k;
                _values[at] = angles[k];
                _sds[at] = Sights.SdOfTypedAngle(Field, _given);
                _isTyped[at] = Maybe.Has(angles[k]);
            }

            ChainResult.PrintTriangle(step.Report, _chain, _names, _values, t, _limits.OfAngles(3));
        }

        // Two targets sighted in the wrong order give the right angle and a mirrored triangle, which its sum cannot show.
        private void SettleSide(int t)
        {
            int a = _turns[3 * t], b = _turns[(3 * t) + 1], c = _turns[(3 * t) + 2];
            if (a * b < 0 || b * c < 0 || a * c < 0)
            {
                throw new RefusalException(
                    ErrorCode.CheckFailed,
                        "The angles to " + Name(t + 2) + " put it on both sides. Two targets were swapped: measure again.");
            }

            if (t > 0 && a + b + c == 0 && !_hasTypedSide[t])
                _chain.SetLeft(t, _chain.FreeSide(_chain.Corner(t, 0), _chain.Corner(t, 1)) < 0);
        }

        private static double Inner(Arguments values, string key) => values.Within(key, 0.001, 179.999, Maybe.None);

        private Round RoundAt(string id)
        {
            int station = Require(id), count = 0, seen = 1 << station;
            byte[] targets = new byte[_names.Count];
            for (int corner = 0; corner < 3 * _chain.Count; corner++)
            {
                for (int k = 0; k < 3 && IsToMeasure(corner, station); k++)
                {
                    int point = _chain.Corner(corner / 3, k);
                    if ((seen & (1 << point)) == 0)
                        targets[count++] = (byte)point;
                    seen |= 1 << point;
                }
            }

            if (count == 0)
                throw new RefusalException(
                    ErrorCode.NotReady, "There is no angle to measure at " + id + ". Add its triangles without angles.");
            return new Round(station, targets, count, _given.Integer("faces", 2), _given.Integer("sets", 1));
        }

        private bool IsToMeasure(int corner, int station) =>
            _chain.Corner(corner / 3, corner % 3) == station && !_isTyped[First + corner];

        private void Sight(Step step, Round round)
        {
            round.Take(step);
            _warnings |= Sights.Warnings(step.Sight!);
            if (!round.IsDone)
                return;
            int printed = 0;
            for (int corner = 0; corner < 3 * _chain.Count; corner++)
            {
                int t = corner / 3, k = corner % 3;
                if (!IsToMeasure(corner, round.Station))
                    continue;

                // The way the angle turns shows which side the new point is on, whatever was planned.
                double angle = round.AngleBetween(_chain.Corner(t, (k + 1) % 3), _chain.Corner(t, (k + 2) % 3));
                _chain.SetLeft(t, angle < 0);
                _turns[corner] = angle < 0 ? -1 : 1;
                _values[First + corner] = Maths.Abs(angle);
                _sds[First + corner] = round.SdAngle;
                if (Maybe.Has(TriangleChain.Misclosure(_values, t)) && printed++ < 4)
                    ChainResult.PrintTriangle(step.Report, _chain, _names, _values, t, _limits.OfAngles(3));
            }

            _round = null;
        }
    }
}
