using System.Collections;
using Alidade.Instrument;
using Alidade.Numerics;
using Alidade.Storage;
using Alidade.Survey.Traverses;

namespace Alidade.Programs.Traverses
{
    /// <summary>Closes a run's traverses, reports them, and stores their points.</summary>
    internal sealed class TraverseResult
    {
        private const int MostSuspects = 3;

        private readonly Fieldwork _field;
        private readonly ArrayList _branches;
        private readonly string? _junctionId;
        private readonly Limits _limits;
        private Estimate? _junction;

        public TraverseResult(Fieldwork field, ArrayList branches, string? junction, Limits limits)
        {
            _field = field;
            _branches = branches;
            _junctionId = junction;
            _limits = limits;
        }

        private delegate Work? BranchStep(Branch branch);

        public Work Solve()
        {
            var ends = new Estimate[_branches.Count];
            int count = 0;
            return ForEach(0, branch => branch.Fetch(_field, _junctionId != null).Then(() =>
            {
                branch.Carry(_field.Options);
                ends[count++] = branch.Line.PointAt(branch.Line.Count);
                return null;
            })).Then(() =>
            {
                _junction = _junctionId == null ? null : Estimate.Mean(ends);
                return ForEach(0, Close);
            }).Then(() => List(false));
        }

        /// <summary>
        /// The set-ups then move to these points and turn to their backsights, and the side shots go with them.
        /// </summary>
        public Work Store() => JobReduction.After(_field, () => List(true));

        private Work ForEach(int first, BranchStep step) => Work.Later(() =>
            first == _branches.Count ? null : Work.Later(() => step((Branch)_branches[first]!))
                .Then(() => ForEach(first + 1, step)));

        private Work List(bool stores)
        {
            int junctionWarnings = 0;
            return ForEach(0, branch => Work.Each(branch.Line.Count - (branch.Line.End == null ? 0 : 1), i =>
            {
                Put(branch.NameOf(i + 1), branch.Line.PointAt(i + 1), branch.Warnings | branch.Verdict, stores);
            }).Then(() =>
            {
                junctionWarnings |= branch.Warnings | branch.Verdict;
                return null;
            })).Then(() =>
            {
                if (_junction != null)
                    Put(_junctionId!, _junction, junctionWarnings, stores);
                return null;
            });
        }

        private void Put(string id, Estimate point, int warnings, bool stores)
        {
            if (stores)
                _field.Points.Store(id, Control.ToPlace(point), null, TraverseProgram.Source, warnings);
            else
                _field.Report.Begin("adjusted").Text("id", id).Place(Control.ToPlace(point)).Warnings(warnings).End();
        }

        private Work Close(Branch branch)
        {
            Traverse line = branch.Line;
            line.End = _junction ?? line.End;
            line.Adjust();
            return Work.Later(() =>
            {
                double angleLimit = Maybe.Has(line.AngleMisclosure) ? _limits.OfAngles(line.AngleCount) : Maybe.None;
                double limit = line.End == null ? Maybe.None : _limits.OfPosition(line);
                double heightLimit = Maybe.Has(line.HeightMisclosure) ? _limits.OfHeight(line) : Maybe.None;
                bool angleIsOver = Limits.IsOver(line.AngleMisclosure, angleLimit),
                    isOver = Limits.IsOver(line.Misclosure, limit);
                bool heightIsOver = Limits.IsOver(line.HeightMisclosure, heightLimit);
                branch.Verdict |= (line.End == null ? Warning.Unchecked : 0)
                    | (angleIsOver || isOver || heightIsOver ? Warning.OverLimit : 0);

                string kind = _junction != null ? "branch" : line.End == null ? "free" : line.End == line.Start ? "closed"
                    : "connected";
                string text = line.End == null ? "Nothing checks a free traverse."
                    : angleIsOver ? "The angles do not close." : isOver ? "The position does not close."
                    : heightIsOver ? "The heights do not close." : "It closes within the limits.";
                _field.Report.Begin("result").Text("kind", kind).Text("from", branch.From).Text("to", branch.Last)
                    .Integer("sides", line.Count).Length("length", line.Length)
                    .Number("angle_misclosure_sec", line.AngleMisclosure * 3600, 1)
                    .Number("angle_limit_sec", angleLimit * 3600, 1)
                    .Length("d_north", line.NorthMisclosure).Length("d_east", line.EastMisclosure)
                    .Length("misclosure", line.Misclosure).Length("limit", limit)
                    .Length("height_misclosure", line.HeightMisclosure).Length("height_limit", heightLimit)
                    .Text("text", text).Warnings(branch.Warnings | branch.Verdict).End();
                return angleIsOver || isOver ? Search(branch, angleIsOver, limit) : null;
            });
        }

        // Where the angles close, only a side can be wrong. Where nothing checks them, it may be either.
        private Work Search(Branch branch, bool angleIsOver, double limit)
        {
            Traverse line = branch.Line;
            var best = new ArrayList();
            bool triesAngles = angleIsOver || !Maybe.Has(line.AngleMisclosure);
            int first = line.IsByCompass || line.ChecksFirstAngle || (!angleIsOver && line.End != line.Start) ? 0 : 1;
            int last = angleIsOver ? line.Count : line.Count - 1;
            return Work.Each(angleIsOver ? 0 : line.Count, i => Rank(best, Suspect.Side(line, i), limit)).Then(() =>
            {
                line.Carry();
                return Work.Each(triesAngles ? last - first + 1 : 0, i => Rank(best, Suspect.Turn(line, first + i), limit));
            }).Then(() =>
            {
                line.Adjust();
                if (best.Count == 0)
                    _field.Report.Notice(
                        "no-suspect", "No single angle or side explains it. Check the known points, then measure again.");
                return Work.Each(best.Count, i => Print(branch, (Suspect)best[i]!));
            });
        }

        private static void Rank(ArrayList best, Suspect suspect, double limit)
        {
            if (suspect.Left > limit)
                return;
            int at = 0;
            while (at < best.Count && ((Suspect)best[at]!).Left <= suspect.Left)
                at++;
            best.Insert(at, suspect);
            if (best.Count > MostSuspects)
                best.RemoveAt(MostSuspects);
        }

        private void Print(Branch branch, Suspect suspect)
        {
            Traverse line = branch.Line;
            bool isClosing = suspect.Index == line.Count;
            Report report = _field.Report.Begin("suspect")
                .Text("kind", suspect.IsSide ? "side" : line.IsByCompass ? "bearing" : "angle")
                .Text("at", branch.NameOf(suspect.Index));
            if (suspect.IsSide || line.IsByCompass)
                report.Text("to", branch.NameOf(suspect.Index + 1));
            if (suspect.IsSide)
                report.Length("measured", line.LegAt(suspect.Index).Length).Length("error", suspect.Error);
            else
                report.Angle("measured", isClosing ? line.ClosingAngle : line.LegAt(suspect.Index).Angle)
                    .Angle("error", suspect.Error);
            report.Text("closing", isClosing ? "yes" : null).Length("misclosure_without", suspect.Left).End();
        }
    }
}
