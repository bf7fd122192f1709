using Alidade.Commands;
using Alidade.Instrument;
using Alidade.Numerics;
using Alidade.Storage;

namespace Alidade.Calibrations
{
    /// <summary>
    /// Finds collimation, trunnion tilt, vertical index and the tilt sensor's zero from marks sighted in both faces (§2, §17).
    /// A leaning vertical axis moves both faces alike, so it drops out.
    /// </summary>
    public sealed class TwoFaceTest : CalibrationProgram
    {
        private const int MaxMarks = 12;
        private const double LargestErrorDegrees = 5;

        // The marks' slopes must spread this much (about 15°) to tell trunnion tilt from collimation.
        private const double LeastSlopeSpread = 0.25;

        private readonly FacePair[] _pairs = new FacePair[MaxMarks];
        private int _count;
        private RawReading? _faceOne;

        public override string Purpose => "Find collimation, trunnion tilt, vertical index and the tilt sensor's zero";

        public override Prompt Next()
        {
            string text = _faceOne != null ? "Change face and sight the same mark."
                : _count == 0 ? "In face I, sight a sharp distant mark near the horizon."
                : HasSpread() ? "Finish, or sight another mark in face I to do better."
                : "In face I, sight a mark at least 20° above the horizon.";
            return new Prompt(text, Sensing.Circles, "")
            {
                Face = _faceOne == null ? 1 : 2,
                CanFinish = _faceOne == null && _count > 0,
            };
        }

        public override void Accept(Step step)
        {
            RawReading reading = ReadingOf(step);
            if (_faceOne == null)
            {
                if (_count == MaxMarks)
                    throw new RefusalException(ErrorCode.Limit, "That is enough marks. Enter finish.");
                _faceOne = reading;
                return;
            }

            var pair = new FacePair(_faceOne, reading, step.Corrector);
            if (Maths.Abs(pair.HalfDifference) > LargestErrorDegrees || Maths.Abs(pair.Zenith - 90) > 80)
                throw new RefusalException(
                    ErrorCode.CheckFailed,
                    "That is not the same mark in the other face. Turn over the telescope, turn 180° and sight it, or undo.");
            FacePair first = _count > 0 ? _pairs[0] : pair;
            double allowed = (5 * Maths.Hypot(VSd(pair), VSd(first))) + (30 * Angle.ArcSecond);
            if (Maths.Abs(Angle.Wrap180(pair.Index - first.Index)) > allowed)
                throw new RefusalException(
                    ErrorCode.CheckFailed,
                    "The index disagrees with the first mark's. Sight the same spot in both faces, face I first, or undo.");
            _pairs[_count++] = pair;
            _faceOne = null;
            step.Report.Begin("pair").Angle("zenith", pair.Zenith).Angle("half_difference", pair.HalfDifference)
                .Angle("index", pair.Index).End();
        }

        public override Work? Finish()
        {
            if (_count == 0 || _faceOne != null)
                throw new RefusalException(ErrorCode.NotReady, "Each mark is needed in both faces. " + Next().Text);
            CalibrationRecord result = Draft();
            Apply(result);
            CalibrationRecord old = Field.Corrector.Calibration;
            Field.Report.Begin("result").Angle("collimation", result.Collimation).Angle("sd_collimation", result.CollimationSd)
                .Angle("trunnion", result.Trunnion).Angle("sd_trunnion", result.TrunnionSd).Angle("index", result.Index)
                .Angle("sd_index", result.IndexSd)
                .Angle("tilt_zero_x", Maybe.Has(result.TiltSd) ? result.TiltZeroX : Maybe.None)
                .Angle("tilt_zero_y", Maybe.Has(result.TiltSd) ? result.TiltZeroY : Maybe.None)
                .Angle("collimation_before", old.Collimation).Angle("trunnion_before", old.Trunnion)
                .Angle("index_before", old.Index)
                .Text("text", Verdict(result)).Warnings(Field.Corrector.Warnings & Warning.Uncalibrated).End();
            return null;
        }

        protected override void Apply(CalibrationRecord draft)
        {
            CalibrationRecord old = Field.Corrector.Calibration;
            if (!HasCurvesOf(old))
                throw new RefusalException(
                    ErrorCode.NotReady, "A circle's curve was changed during this test. Cancel it and begin again.");
            FitAxes(draft);
            FitIndex(draft);
            FitTiltZero(draft);
            if (StillHolds(old.Collimation, old.CollimationSd, draft.Collimation, draft.CollimationSd))
            {
                draft.Collimation = old.Collimation;
                draft.CollimationSd = old.CollimationSd;
            }

            if (StillHolds(old.Index, old.IndexSd, draft.Index, draft.IndexSd))
            {
                draft.Index = old.Index;
                draft.IndexSd = old.IndexSd;
            }
        }

        // A circle's calibration finds these from many more pointings. They stay unless this test shows that they have moved.
        private static bool StillHolds(double old, double oldSd, double found, double sd) =>
            Maybe.Has(oldSd) && oldSd < 0.7 * sd && Maths.Abs(Angle.Wrap180(found - old)) < 2.5 * Maths.Hypot(oldSd, sd);

        private bool HasCurvesOf(CalibrationRecord calibration) =>
            AreSame(calibration.HzTermsSeconds, First!.HzTermsSeconds) && AreSame(calibration.VTermsSeconds, First.VTermsSeconds);

        private static bool AreSame(double[]? a, double[]? b)
        {
            if (a == null || b == null || a.Length != b.Length)
                return a == b;
            for (int i = 0; i < a.Length; i++)
            {
                if (a[i] != b[i])
                    return false;
            }

            return true;
        }

        private string Verdict(CalibrationRecord result) =>
            "Collimation " + Seconds(result.Collimation) + ", index " + Seconds(result.Index) + ", "
            + (HasSpread() ? "trunnion tilt " + Seconds(result.Trunnion) + "." : "trunnion tilt not found: add a steep mark.")
            + (_count > 1 && _pairs[1].Zenith > 105
                ? " The second mark reads below the horizon: if it is above, set v_reverse." : "");

        private double HzSd(FacePair pair) => SdOfHalf(Field.Corrector.Calibration.HzSd, pair);

        private double VSd(FacePair pair) => SdOfHalf(Field.Corrector.VSdAt(pair.Zenith), pair);

        private double SdOfHalf(double curveSd, FacePair pair)
        {
            CalibrationRecord calibration = Field.Corrector.Calibration;
            return Maths.Hypot(Maths.Hypot(Maybe.Or(curveSd, calibration.WorstSd), calibration.PointingSd), pair.Noise) * 0.7071;
        }

        private bool HasSpread()
        {
            double least = double.MaxValue;
            double most = double.MinValue;
            for (int i = 0; i < _count; i++)
            {
                least = Maths.Min(least, _pairs[i].CosZenith);
                most = Maths.Max(most, _pairs[i].CosZenith);
            }

            return _count > 1 && most - least >= LeastSlopeSpread;
        }

        // Half the faces' difference is c / sin z + i · cot z, so times sin z it is a straight line in cos z.
        private void FitAxes(CalibrationRecord result)
        {
            double sumW = 0, sumX = 0, sumY = 0, sumXX = 0, sumXY = 0;
            for (int i = 0; i < _count; i++)
            {
                FacePair pair = _pairs[i];
                double sd = HzSd(pair) * pair.SinZenith;
                double weight = 1 / (sd * sd);
                double y = pair.HalfDifference * pair.SinZenith;
                sumW += weight;
                sumX += weight * pair.CosZenith;
                sumY += weight * y;
                sumXX += weight * pair.CosZenith * pair.CosZenith;
                sumXY += weight * pair.CosZenith * y;
            }

            double meanX = sumX / sumW;
            if (HasSpread())
            {
                double spread = sumXX - (sumX * meanX);
                result.Trunnion = (sumXY - (sumY * meanX)) / spread;
                result.TrunnionSd = 1 / Maths.Sqrt(spread);
            }

            result.Collimation = (sumY / sumW) - (result.Trunnion * meanX);
            result.CollimationSd = Maths.Hypot(1 / Maths.Sqrt(sumW), meanX * Maybe.Or(result.TrunnionSd, Corrector.UntestedSd));
            for (int i = 0; i < _count; i++)
            {
                FacePair pair = _pairs[i];
                double residual =
                    pair.HalfDifference - ((result.Collimation + (result.Trunnion * pair.CosZenith)) / pair.SinZenith);

                // The margin is wide because what a curve leaves is itself an estimate, and far from even round the circle.
                if (Maths.Abs(residual) > (8 * HzSd(pair)) + (HasSpread() ? 10 : 120) * Angle.ArcSecond)
                    throw new RefusalException(
                        ErrorCode.CheckFailed, "The marks disagree, mark " + NumberText.Integer(i + 1)
                            + " among them. Undo back to it, or cancel and begin again.");
            }
        }

        private void FitIndex(CalibrationRecord result)
        {
            double sum = 0;
            double weights = 0;
            for (int i = 0; i < _count; i++)
            {
                double sd = VSd(_pairs[i]);
                sum += Angle.Wrap180(_pairs[i].Index - _pairs[0].Index) / (sd * sd);
                weights += 1 / (sd * sd);
            }

            result.Index = Angle.Wrap180(_pairs[0].Index + (sum / weights));
            result.IndexSd = 1 / Maths.Sqrt(weights);
        }

        private void FitTiltZero(CalibrationRecord result)
        {
            var tally = new PairTally();
            for (int i = 0; i < _count; i++)
                tally.Add(_pairs[i]);
            tally.ApplyTiltZero(result);
        }
    }
}
