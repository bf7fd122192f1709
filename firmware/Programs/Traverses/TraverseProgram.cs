using System.Collections;
using Alidade.Commands;
using Alidade.Instrument;
using Alidade.Numerics;
using Alidade.Storage;
using Alidade.Survey.Traverses;

namespace Alidade.Programs.Traverses
{
    /// <summary>
    /// What all traverses share, however they are observed (§4–6). One is free until a side ends on a known point: its own
    /// start closes it, and any other connects it.
    /// </summary>
    internal abstract class TraverseProgram : FieldProgram
    {
        public const string Source = "traverse";
        protected const string TurnKeys = " ?backsight:name ?bearing:angle";
        protected const string ClosingKeys = " ?junction:name ?share:length|difference ?length_limit:number ?height_limit:length";
        protected const string AngleKeys = " ?angle_limit:angle ?centring:length";

        private const int MaxSides = 40;
        private const int MaxBranches = 6;
        private const string CorrectionKeys = "?at:name ?angle:angle ?distance:length ?rise:length ?closing:flag";

        private readonly ArrayList _branches = new();
        private readonly Limits _limits = new();
        private TraverseResult? _result;
        private string? _junction;
        private bool _sharesByDifferences;
        private double _centringSd;
        private int _sides;

        public override bool StepsFindPoints => true;

        protected Branch Branch => (Branch)_branches[_branches.Count - 1]!;

        protected Step? LastStep { get; private set; }

        protected Traverse Line => Branch.Line;

        /// <summary>The last side ended on a known point, so only the closing angle is left.</summary>
        protected bool HasArrived => Line.End != null && !IsAtJunction;

        protected bool IsAtJunction => Line.Count > 0 && Branch.Last == _junction;

        protected bool IsComplete => IsAtJunction || Maybe.Has(Line.ClosingAngle) || (IsByCompass && HasArrived);

        protected virtual bool IsByCompass => false;

        /// <summary>Some of a station's sights are taken, and would be lost by finishing now.</summary>
        protected virtual bool IsHalfObserved => false;

        protected bool CanFinish =>
            Line.Count > 0 && !IsHalfObserved && (_junction == null || (IsAtJunction && _branches.Count > 1));

        public override void Begin(Arguments values)
        {
            _junction = values.Text("junction");
            _sharesByDifferences = values.Integer("share", 0) == 1;
            _centringSd = values.Within("centring", 0, 0.5, 0.002);
            _limits.DegreesPerRootAngle = values.Within("angle_limit", 0, 5, Maybe.None);
            _limits.MetresPerRootMetre = values.Within("length_limit", 0, 10, Maybe.None);
            _limits.HeightMetres = values.Within("height_limit", 0, 100, Maybe.None);
            BeginBranch(values);
        }

        public sealed override Prompt Next()
        {
            if (!IsComplete)
                return Observe();
            string usage = IsAtJunction ? "?from:name" + (IsByCompass ? " " : TurnKeys + " ") + CorrectionKeys : CorrectionKeys;
            string text = !IsAtJunction ? "Finish, or correct an angle or side."
                : CanFinish ? "Finish, or begin another branch." : "Begin the next branch.";
            return new Prompt(text, Sensing.Nothing, usage) { CanFinish = CanFinish };
        }

        public sealed override void Accept(Step step)
        {
            if (!IsComplete)
                Take(step);
            else if (step.Values.Has("from") && !step.Values.Has("at"))
                BeginBranch(step.Values);
            else
                Correct(step.Values);
            LastStep = step;
        }

        public override Work Finish()
        {
            if (!CanFinish)
            {
                string lack = _junction != null ? "Two branches or more must reach " + _junction + ". "
                    : Line.Count == 0 ? "The traverse has no side yet. " : "This station is half measured. ";
                throw new RefusalException(ErrorCode.NotReady, lack + Next().Text);
            }

            _result = new TraverseResult(Field, _branches, _junction, _limits);
            return _result.Solve();
        }

        public override Work Confirm() => _result!.Store();

        protected abstract Prompt Observe();

        protected abstract void Take(Step step);

        /// <summary>Checks the name of the next point, and gives the place that is known for it, or null if it is new.</summary>
        protected Estimate? Destination(Step step, string id)
        {
            if (id == Branch.From && Line.Count >= (IsByCompass ? 1 : 2) && _junction == null)
                return Line.Start;
            for (int i = 0; i < _branches.Count && id != _junction; i++)
            {
                if (((Branch)_branches[i]!).IndexOf(id) >= 0)
                    throw new RefusalException(
                        ErrorCode.Exists, "Point " + id + " is in this traverse already. Give the next point a new name.");
            }

            KnownPoint? known = Control.KnownAt(Field, step, id, Source);
            if (known != null && _junction != null)
                throw new RefusalException(
                    ErrorCode.Exists, "Point " + id + " exists. A junction and the points before it need new names.");
            if (_sides >= MaxSides || (_sides == MaxSides - 1 && _junction != null && id != _junction))
                throw new RefusalException(
                    ErrorCode.Limit, "A run holds 40 sides. Finish, and go on from the last point in a new one.");
            return known == null ? null : Control.ToEstimate(known.Place);
        }

        protected void AddSide(Leg leg, Estimate? end)
        {
            if (!IsByCompass && (Line.Count > 0 || !Branch.StartsWithBearing))
            {
                double back = Line.Count == 0 ? leg.Length : Line.LegAt(Line.Count - 1).Length;
                leg.SdAngle = Maths.Hypot(leg.SdAngle, Centring.Sd(_centringSd, back, leg.Length, leg.Angle));
            }

            Line.Add(leg);
            Line.End = end;
            _sides++;
        }

        /// <summary>The bearing of the closing sight, which is absent if that runs along the first side.</summary>
        protected double ClosingBearing(Step step, out string? closesOn)
        {
            closesOn = null;
            string? id = step.Values.Text("id");
            bool isLoop = Branch.Last == Branch.From;
            if (step.Values.Has("bearing"))
                return step.Values.Within("bearing", -360, 360, 0);
            if (id == null)
                throw Arguments.Missing("Add id= for the known point sighted, or bearing= for this sight.");
            if (isLoop && id == Branch.NameOf(1))
                return Maybe.None;
            if (isLoop && id == Branch.Backsight && Maybe.Has(Branch.TypedBearing))
                return Branch.TypedBearing;
            KnownPoint known = Control.KnownAt(Field, step, id, Source) ?? throw Points.NotFound(id);
            closesOn = id;
            return Control.Bearing(Control.ToPlace(Line.End!), known.Place, out _);
        }

        protected void Close(double angle, double sd, double bearing, string? closesOn)
        {
            double back = Line.LegAt(Line.Count - 1).Length;
            Line.ClosingAngle = angle;
            Line.SdClosingAngle = Maths.Hypot(sd, Centring.Sd(_centringSd, back, back, angle));
            Line.ClosingBearing = bearing;
            Branch.ClosesOn = closesOn;
        }

        private void BeginBranch(Arguments values)
        {
            if (_branches.Count == MaxBranches || _sides == MaxSides)
                throw new RefusalException(ErrorCode.Limit, "A junction holds 6 branches and 40 sides. Enter finish.");
            var branch = new Branch(Field, values, IsByCompass);
            if (branch.From == _junction)
                throw new RefusalException(
                    ErrorCode.BadValue, "A branch runs from a known point to the junction. Name that point.");
            branch.Line.SharesByDifferences = _sharesByDifferences;
            _branches.Add(branch);
        }

        private void Correct(Arguments values)
        {
            string at = values.Text("at")
                ?? throw Arguments.Missing("Add at= for the point of the angle, or where the side begins.");
            double angle = values.Within("angle", 0, 360, Maybe.None), distance = Sights.Distance(values);
            double rise = values.Within("rise", -10_000, 10_000, Maybe.None);
            bool changesSide = Maybe.Has(distance) || Maybe.Has(rise);
            if ((!Maybe.Has(angle) && !changesSide) || values.Has("from"))
                throw Arguments.Missing("With at=, give only the right angle=, distance= or rise=.");
            for (int i = _branches.Count - 1; i >= 0; i--)
            {
                var branch = (Branch)_branches[i]!;
                int index = values.Flag("closing", false) && at == branch.Last ? branch.Line.Count : branch.IndexOf(at);
                if (index < 0)
                    continue;
                bool hasNoAngle = index == 0 && branch.StartsWithBearing && !IsByCompass && Maybe.Has(angle);
                if (index == branch.Line.Count || hasNoAngle)
                {
                    if (changesSide || at != branch.Last || !Maybe.Has(branch.Line.ClosingAngle))
                        break;
                    branch.Line.ClosingAngle = angle;
                    return;
                }

                Leg leg = branch.Line.LegAt(index);
                leg.Angle = Maybe.Or(angle, leg.Angle);
                leg.Rise = Maybe.Or(rise, leg.Rise);
                leg.Length = Maybe.Or(distance, leg.Length);
                return;
            }

            throw new RefusalException(
                ErrorCode.NotFound, "The traverse has no such angle or side at " + at + ". Check the name.");
        }
    }
}
