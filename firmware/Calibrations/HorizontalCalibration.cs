using Alidade.Commands;
using Alidade.Instrument;
using Alidade.Numerics;
using Alidade.Storage;
using Alidade.Survey;

namespace Alidade.Calibrations
{
    /// <summary>
    /// The horizontal circle's curve with no reference, by turning the base between sets (§3). A set is a round of the marks in
    /// face I, and back in face II.
    /// </summary>
    public sealed class HorizontalCalibration : CircleCalibration
    {
        private const int PlannedPairs = 48;
        private const int MaxPairs = 96;
        private const int MaxSets = 12;
        private const double LeastApartDegrees = 4;
        private const double LeastShare = 0.25;
        private const double SteepestDegrees = 45;

        private readonly Spread _markSpread = new();
        private readonly Spread _baseSpread = new();
        private DirectionRounds _rounds = null!;
        private RawReading[] _faceOne = null!;
        private double[] _markV = null!;
        private int _set;
        private int _taken;
        private int _turn;
        private double[] _curve = null!;
        private double _sd, _collimation, _collimationSd, _trunnion, _trunnionSd;

        public override bool TurnsBase => true;

        public override string Purpose => "Find the horizontal circle's curve from distant marks, turning the base between sets";

        public override string Usage => "?marks:count";

        private int Marks => _rounds.Marks;

        private bool IsFaceOne => _taken < Marks;

        private int Mark => IsFaceOne ? _taken : (2 * Marks) - 1 - _taken;

        private bool IsFull => _set * Marks == _rounds.FaceOne.Length;

        private bool HasEnough => _rounds.Spare >= HorizontalSolver.LeastSpare;

        public override void Begin(Arguments values)
        {
            int marks = values.Integer("marks", 4, 12, 8);
            _rounds = new DirectionRounds(marks, Maths.Min(MaxSets, MaxPairs / marks));
            _faceOne = new RawReading[marks];
            _markV = new double[marks];
        }

        public override Prompt Next()
        {
            if (IsFull)
                return new Prompt("That is all the sets there is room for. Finish.", Sensing.Nothing, "") { CanFinish = true };
            return new Prompt(Instruction(), Sensing.Circles, "")
            {
                Target = NumberText.Integer(Mark + 1),
                Face = IsFaceOne ? 1 : 2,
                CanFinish = HasEnough,
            };
        }

        public override void Accept(Step step)
        {
            if (IsFull)
                throw new RefusalException(ErrorCode.Limit, "That is enough sets. Enter finish.");
            RawReading reading = ReadingOf(step);
            if (IsFaceOne)
                AcceptFaceOne(reading, step);
            else
                AcceptFaceTwo(reading, step);
            if (++_taken < 2 * Marks)
                return;

            double first = _rounds.FaceOne[_set++ * Marks];
            _taken = 0;
            _baseSpread.Add(first);
            _turn = _baseSpread.BestTurn(first);
            step.Report.Begin("set").Integer("number", _set).Integer("of", Maths.Max(_set, PlannedPairs / Marks))
                .Integer("next_turn", _turn).End();
        }

        public override Work Finish()
        {
            if (!HasEnough)
            {
                int sets = 1 + ((HorizontalSolver.LeastSpare + Marks - 2) / (Marks - 1));
                throw new RefusalException(
                    ErrorCode.NotReady,
                    "Too few pointings: it takes " + NumberText.Integer(sets) + " sets. They are kept. " + Next().Text);
            }

            RequireSameEncoders(Field.Corrector);
            _rounds.PointingVariance = Tally.PointingVariance(Field.Corrector.Calibration);
            _rounds.TiltVariance = Tally.TiltVariance(Field.Corrector.Calibration);
            var solver = new HorizontalSolver(_rounds, WorstSeconds);
            return Solve(solver).Then(() => Show(solver));
        }

        protected override void Apply(CalibrationRecord draft)
        {
            draft.HzTermsSeconds = _curve;
            draft.HzSd = _sd;
            draft.Collimation = _collimation;
            draft.CollimationSd = _collimationSd;
            if (FindsTrunnion(draft))
            {
                draft.Trunnion = _trunnion;
                draft.TrunnionSd = _trunnionSd;
            }

            Tally.ApplyTiltZero(draft);
        }

        protected override string Describe(int pair, Report report)
        {
            report.Integer("set", (pair / Marks) + 1).Integer("mark", (pair % Marks) + 1);
            return "Set " + NumberText.Integer((pair / Marks) + 1) + ", " + MarkName(pair % Marks);
        }

        private static string MarkName(int mark) => "mark " + NumberText.Integer(mark + 1);

        private static double TermOf(double[]? terms, int index) => terms != null && index < terms.Length ? terms[index] : 0;

        private string Instruction()
        {
            string mark = MarkName(Mark);
            if (!IsFaceOne)
                return _taken == Marks ? "Change face and sight " + mark + " again." : "In face II, sight " + mark + ".";
            if (_set == 0)
                return "In face I, sight a new " + mark + ": sharp, distant and near the horizon.";
            if (_taken > 0)
                return "In face I, sight " + mark + ".";
            string lead = _set >= PlannedPairs / Marks ? "Finish, or to do better" : "Set " + NumberText.Integer(_set + 1) + ":";
            return lead + " turn the base " + NumberText.Integer(_turn) + "° clockwise, level, and sight mark 1 in face I.";
        }

        private bool FindsTrunnion(CalibrationRecord old) => !Maybe.Has(old.TrunnionSd) || _trunnionSd < old.TrunnionSd;

        private void AcceptFaceOne(RawReading reading, Step step)
        {
            int mark = Mark;
            bool knowsFaces = Maybe.Has(step.Corrector.Calibration.IndexSd);
            if (knowsFaces ? step.Sight!.IsFaceTwo : _set + mark > 0 && Maths.Abs(Angle.Wrap180(reading.V - _markV[0])) > 90)
                throw Failed("That is face II. Turn over the telescope and sight " + MarkName(mark) + " in face I.");
            if (_set == 0)
                CheckNewMark(reading.Hz, mark);
            else if (mark == 0)
                CheckTurn(reading.Hz);
            if (_set > 0)
                CheckSameMark(reading, mark);

            _faceOne[mark] = reading;
            _rounds.FaceOne[(_set * Marks) + mark] = reading.Hz;
            if (_set == 0)
            {
                _markV[mark] = reading.V;
                _markSpread.Add(reading.Hz);
            }
        }

        private void AcceptFaceTwo(RawReading reading, Step step)
        {
            int index = (_set * Marks) + Mark;
            FacePair pair = Pair(_faceOne[Mark], reading, step, MarkName(Mark));
            if (Maths.Abs(pair.Zenith - 90) > SteepestDegrees)
                throw Failed("That mark is over 45° off the horizon. Undo back to its face I and choose a lower one.");
            Tally.Add(pair);
            _rounds.FaceTwo[index] = reading.Hz;
            _rounds.TiltSeconds[index] = Maybe.Or(pair.TiltY, 0) * 3600;
            if (_set == 0)
                _rounds.CotZenith[Mark] = pair.CosZenith / pair.SinZenith;
            _rounds.Sets = _set + 1;
            _rounds.Pairs++;
        }

        private void CheckNewMark(double hz, int mark)
        {
            for (int other = 0; other < mark; other++)
            {
                if (Maths.Abs(Angle.Wrap180(hz - _rounds.FaceOne[other])) < LeastApartDegrees)
                    throw Failed("That is too near " + MarkName(other) + ". Sight another mark, well away from the rest.");
            }

            for (int harmonic = 2; harmonic <= HorizontalSolver.LikelyHarmonics && mark == Marks - 1; harmonic += 2)
            {
                if (_markSpread.ShareWith(hz, harmonic) < LeastShare)
                {
                    throw Failed(
                        "Marks so close together or so evenly spaced hide harmonic " + NumberText.Integer(harmonic)
                        + ". Sight another last mark, or undo and spread them unevenly round the horizon.");
                }
            }
        }

        // Half a turn only swaps the faces' readings, so it is no better than none.
        private void CheckTurn(double hz)
        {
            for (int set = _set - 1; set >= 0; set--)
            {
                double apart = Angle.Wrap180(hz - _rounds.FaceOne[set * Marks]);
                if (set == _set - 1 && Maths.Abs(apart) < LeastApartDegrees)
                    throw Failed(
                        "The base has not been turned. Turn it " + NumberText.Integer(_turn)
                            + "° clockwise, level, and sight mark 1.");
                if (Maths.Abs(Angle.Wrap180(2 * apart)) < 2)
                    throw Failed(
                        "This repeats the readings of set " + NumberText.Integer(set + 1)
                            + ". Turn the base 10° more, level, and sight mark 1.");
            }
        }

        private void CheckSameMark(RawReading reading, int mark)
        {
            double off = mark == 0 ? 0 : Angle.Wrap180(reading.Hz - _faceOne[0].Hz - _rounds.AngleTo(mark));
            if (Maths.Abs(off) > SlackDegrees)
            {
                throw Failed(
                    "That is not " + MarkName(mark) + ", which lies " + NumberText.Fixed(Maths.Abs(off), 0)
                        + (off > 0 ? "° left" : "° right")
                    + ". Sight it. If mark 1 was wrong or the base moved, undo back to mark 1.");
            }

            // The vertical circle has not moved, so its curve does not matter here.
            if (Maths.Abs(Angle.Wrap180(reading.V - _markV[mark])) > 1)
                throw Failed(
                    "That is higher or lower than " + MarkName(mark) + " was in set 1. Check the level, and sight that mark.");
        }

        private Work? Show(HorizontalSolver solver)
        {
            CalibrationRecord old = Field.Corrector.Calibration;
            _curve = solver.Curve();
            _sd = Maths.Sqrt(solver.FitVariance + solver.LeftVariance) * Angle.ArcSecond;
            _collimation = solver.Collimation * Angle.ArcSecond;
            _collimationSd = solver.CollimationSd * Angle.ArcSecond;
            _trunnion = solver.Trunnion * Angle.ArcSecond;
            _trunnionSd = solver.TrunnionSd * Angle.ArcSecond;
            double apart = 0;
            for (int i = 0; i < 2 * CalibrationRecord.MaxHarmonics; i++)
            {
                double change = TermOf(_curve, i) - TermOf(old.HzTermsSeconds, i);
                apart += change * change / 2;
            }

            double before = Before(apart, solver.FitVariance, solver.LeftVariance);
            string text = Grade(before, _sd, old.HzSd) + (solver.IsWeak ? " The sets are much alike, so another would help." : "")
                + (FindsTrunnion(old) ? " Run two-face later for the trunnion tilt." : "");
            Field.Report.Begin("result").Angle("sd_before", before).Angle("sd_after", _sd).Integer("harmonics", solver.Harmonics)
                .Integer("pointings", 2 * (_rounds.Pairs - solver.LeftOutCount)).Angle("collimation", _collimation)
                .Angle("sd_collimation", _collimationSd).Text("text", text)
                .Warnings((solver.IsWeak ? Warning.WeakFigure : 0) | (solver.LeftOutCount > 0 ? Warning.Suspect : 0)).End();
            return null;
        }
    }
}
