using Alidade.Commands;
using Alidade.Instrument;
using Alidade.Numerics;
using Alidade.Storage;
using Alidade.Survey;

namespace Alidade.Programs.Stakeout
{
    /// <summary>Fits a local job onto control points and, once that is confirmed, moves all of it onto the grid (§8).</summary>
    internal sealed class FitProgram : FieldProgram
    {
        private const int MaxPairs = 12;

        private readonly FitPair[] _pairs = new FitPair[MaxPairs];
        private int _count;
        private bool _isRigid;
        private double _limit;
        private MoveRecord? _move;
        private int _solvedAtSeq;

        public override string Purpose => "Fit a local job onto control points, and move it there";

        public override string Usage => "?mode:similarity|rigid ?limit:length";

        public override bool StepsFindPoints => true;

        public override void Begin(Arguments values)
        {
            _isRigid = values.Text("mode") == "rigid";
            _limit = values.Within("limit", 0.0001, 100, 0.05);
        }

        public override Prompt Next() => new(
            "Name a local point, and give its place on the grid.",
            Sensing.Nothing,
            "id:name ?control:name ?north:length ?east:length ?height:length")
        { CanFinish = _count >= 2 };

        public override void Accept(Step step)
        {
            var pair = new FitPair(step.Values);
            if (_count == MaxPairs)
                throw new RefusalException(
                    ErrorCode.Limit, "A fit takes " + NumberText.Integer(MaxPairs) + " pairs. Enter finish.");
            for (int i = 0; i < _count; i++)
                pair.RequireApartFrom(_pairs[i]);
            pair.FindLocal(Field);
            pair.FindControl(Field);
            _pairs[_count++] = pair;
        }

        public override Work? Finish()
        {
            _move = null;

            // The power failed after the move was stored, and start-up has finished it.
            if (Field.Journal.Next(1 << RecordKind.Move, Field.Journal.Latest(RecordKind.Program)!.Seq) != 0)
            {
                Field.Report.Notice("moved", "This fit has already moved the job. Confirm only ends the program.");
                return null;
            }

            if (_count < 2)
                throw new RefusalException(ErrorCode.NotReady, "A fit needs two pairs, and a third to check them. Take another.");
            return Work.Each(_count, i => _pairs[i].FindLocal(Field))
                .Then(() => Work.Each(_count, i => _pairs[i].FindControl(Field))).Then(Solve);
        }

        public override Work? Confirm()
        {
            if (_move == null)
                return null;
            if (Field.Journal.LastSeq != _solvedAtSeq)
                throw new RefusalException(ErrorCode.NotReady, "The job has changed since that result. Enter finish again.");
            return JobMove.Begin(Field, _move);
        }

        private Work Solve()
        {
            var local = new Position[_count];
            var control = new Position[_count];
            double[] kept = new double[_count];
            double lift = 0;
            int heights = 0, keptCount = 0;
            for (int i = 0; i < _count; i++)
            {
                FitPair pair = _pairs[i];
                local[i] = pair.Local;
                control[i] = pair.Control;
                lift += Maybe.Or(pair.Lift, 0);
                heights += Maybe.Has(pair.Lift) ? 1 : 0;
                if (pair.ControlSeq != 0)
                    kept[keptCount++] = pair.ControlSeq;
            }

            var fit = Similarity.Fit(local, control, _isRigid);
            double spread = Similarity.Spread(local);
            MoveRecord move = MoveFor(fit, heights == 0 ? 0 : lift / heights);
            move.Kept = keptCount == 0 ? null : new double[keptCount];
            if (move.Kept != null)
                System.Array.Copy(kept, move.Kept, keptCount);

            double squares = 0, heightSquares = 0;
            int warnings = _count == 2 ? Warning.Unchecked : 0;
            var census = new JobCensus(Field, fit, move);
            return Work.Each(_count, i =>
            {
                FitPair pair = _pairs[i];
                Position moved = fit.Apply(pair.Local);
                double north = pair.Control.North - moved.North, east = pair.Control.East - moved.East;
                double height = pair.Lift - move.Lift;
                double miss = Maths.Hypot(north, east), up = Maybe.Or(height, 0);
                int flags = pair.Warnings | (Maths.Max(miss, Maths.Abs(up)) > _limit ? Warning.OverLimit : 0);
                squares += miss * miss;
                heightSquares += up * up;
                warnings |= flags;
                Field.Report.Begin("residual").Text("id", pair.Id).Length("d_north", north).Length("d_east", east)
                    .Length("d_height", height)
                    .Warnings(flags).End();
            }).Then(() => census).Then(() =>
            {
                RequireMovable(move, census);
                int redundancy = (2 * _count) - (_isRigid ? 3 : 4);
                double sd = redundancy == 0 ? Maybe.None : Maths.Sqrt(squares / redundancy);

                // Far outside the pairs, a small error in the turn grows large.
                warnings |= census.Reach > 5 * spread / Maths.Sqrt(_count) ? Warning.WeakFigure : 0;
                Field.Report.Begin("result").Angle("rotation", fit.Rotation).Number("scale", fit.Scale, 8)
                    .Length("lift", heights == 0 ? Maybe.None : move.Lift).Length("sd", sd)
                    .Angle("sd_rotation", sd / spread / Angle.RadiansPerDegree)
                    .Number("sd_scale", _isRigid ? Maybe.None : sd / spread, 8)
                    .Length("sd_lift", heights < 2 ? Maybe.None : Maths.Sqrt(heightSquares / (heights * (heights - 1))))
                    .Integer("moves", census.Moved).Integer("stays", census.Staying).Warnings(warnings).End();
                if (move.Lift != 0 && Field.Journal.Latest(RecordKind.Baro) != null)
                    Field.Report.Notice(
                        "baro-kept", "Barometer loops keep the height they started from. Add lift to their heights.");
                _move = move;
                _solvedAtSeq = Field.Journal.LastSeq;
                return null;
            });
        }

        // Shots are reduced anew, so they take the fit's scale from the job's. Lifting them must not shrink them as well.
        private MoveRecord MoveFor(Similarity fit, double lift) => new()
        {
            FromNorth = fit.From.North,
            FromEast = fit.From.East,
            ToNorth = fit.To.North,
            ToEast = fit.To.East,
            Rotation = fit.Rotation,
            Scale = fit.Scale,
            Lift = lift,
            JobScale = fit.Scale * Field.Options.Scale * (Field.Options.ToSeaLevel ? 1 + (lift / TrigHeight.EarthRadius) : 1),
        };

        private void RequireMovable(MoveRecord move, JobCensus census)
        {
            if (Maths.Abs(move.JobScale - 1) > 0.01)
            {
                throw new RefusalException(
                    ErrorCode.CheckFailed,
                    "The scale would be " + NumberText.Fixed(move.JobScale, 4) + ". Check each pair's names and units.");
            }

            if (census.BytesToMove > Field.Journal.FreeBytes)
                throw new RefusalException(
                    ErrorCode.FlashFull, "The flash has no room to move this job. Dump another job, then delete it.");
        }
    }
}
