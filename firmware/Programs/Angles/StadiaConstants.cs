using Alidade.Commands;
using Alidade.Instrument;
using Alidade.Numerics;
using Alidade.Storage;
using Alidade.Survey;

namespace Alidade.Programs.Angles
{
    /// <summary>Finds the telescope's c and k from a staff read at taped distances (§25).</summary>
    internal sealed class StadiaConstants : FieldProgram
    {
        private const int MaxReadings = 24;

        // Standard deviations of k per cent, which are also metres at 100 m.
        private const double Good = 0.1;
        private const double Fair = 0.25;

        private StadiaFit _fit = null!;
        private int _least;
        private double _nearest = double.MaxValue;
        private double _farthest;
        private int _warnings;

        public override string Purpose => "Find the stadia constants c and k from taped distances";

        public override string Usage => "?c:length";

        private bool FitsC => _least == 4;

        private string? Lack => _fit.Count < _least ? "At least " + NumberText.Integer(_least) + " distances are needed."
            : FitsC && _farthest < 3 * _nearest ? "To find c, the farthest distance must be three times the nearest."
            : null;

        public override void Begin(Arguments values)
        {
            _fit = new StadiaFit(MaxReadings, values.Within("c", -2, 2, Maybe.None));
            _least = values.Has("c") ? 3 : 4;
        }

        public override Prompt Next() => new(
            _fit.Count == 0 ? "Tape about 10 m from the instrument's centre, level. Read the staff there."
                : "Tape another distance, up to about 100 m. Read the staff there.",
            Sensing.Circles,
            "distance:length upper:length lower:length")
        { CanFinish = Lack == null };

        public override void Accept(Step step)
        {
            if (_fit.Count == MaxReadings)
                throw new RefusalException(ErrorCode.Limit, "That is enough distances. Enter finish.");
            double distance = step.Values.Within("distance", 1, 1000, 0);
            double intercept = step.Values.Within("upper", -30, 30, 0) - step.Values.Within("lower", -30, 30, 0);
            if (intercept < distance / 1000 || intercept > distance / 10)
                throw new RefusalException(
                    ErrorCode.BadValue, "upper minus lower should be about 1/100 of the distance. Check all three.");
            Observation sight = step.Sight!;
            if (Maths.Abs(sight.Zenith - 90) > 30)
                throw new RefusalException(ErrorCode.BadValue, "That sight is steeper than 30°. Choose flatter ground.");

            // e = c · cos α + k · l · cos² α (§26), divided by cos α. Whole millimetres add 1/√12 mm to each hair.
            Angle.SinCos(sight.Zenith, out double cos, out double sin);
            CalibrationRecord calibration = step.Corrector.Calibration;
            double hairs = 1.4142 * Maths.Hypot(calibration.StaffSd * distance / 100, 0.00029) * distance / intercept;
            double slope = 2 * distance * sin * sight.SdZenithOnStaff * Angle.RadiansPerDegree;
            _fit.Add(intercept * cos, distance / cos, Maths.Hypot(Maths.Hypot(hairs, slope), calibration.TapeSd));
            _nearest = Maths.Min(_nearest, distance);
            _farthest = Maths.Max(_farthest, distance);
            _warnings |= sight.Warnings;
            step.Report.Begin("staff").Integer("number", _fit.Count).Length("intercept", intercept)
                .Length("miss", _fit.Miss(_fit.Count - 1, calibration.StadiaC, calibration.StadiaK)).End();
        }

        public override Work Finish()
        {
            string? lack = Lack;
            if (lack != null)
                throw new RefusalException(ErrorCode.NotReady, lack + " " + Next().Text);
            _fit.Solve();
            if (_fit.Scatter > 5 || Maths.Abs(_fit.C) > 2 || _fit.K < 10 || _fit.K > 1000)
            {
                throw new RefusalException(
                    ErrorCode.CheckFailed,
                    "The readings fit no telescope. Check the tape and the staff, then undo the bad ones or begin again.");
            }

            return Work.Later(Show);
        }

        public override Work Confirm()
        {
            // Drafted anew, so that a constant typed since the result was shown is kept.
            CalibrationRecord draft = CalibrationCommands.Draft(Field);
            draft.StadiaC = _fit.C;
            draft.StadiaK = _fit.K;
            draft.StadiaKSd = _fit.SdK;
            return CalibrationCommands.Adopt(Field, draft.Copy());
        }

        private static string Millimetres(double metres) => NumberText.Fixed(metres * 1000, 0) + " mm";

        private Work? Show()
        {
            CalibrationRecord old = Field.Corrector.Calibration;
            double before = _fit.RmsMiss(old.StadiaC, old.StadiaK);
            double after = _fit.RmsMiss(_fit.C, _fit.K);
            double at100 = 100 * _fit.SdK / _fit.K;
            string grade = at100 <= Good ? "good" : at100 <= Fair ? "fair" : "poor";
            string text =
                "The result is " + grade + ": k is known to " + Millimetres(at100) + " in 100 m. The tape was missed by "
                + Millimetres(before) + " before and " + Millimetres(after) + " after."
                + (_fit.LeftOut < 0 ? "" : " Reading " + NumberText.Integer(_fit.LeftOut + 1) + " disagrees and is left out.")
                + (at100 > Good ? " More distances will improve it." : "");
            Field.Report.Begin("result").Length("c", _fit.C).Length("sd_c", _fit.SdC).Number("k", _fit.K, 4)
                .Number("sd_k", _fit.SdK, 4).Number("k_ratios", _fit.MeanOfRatios, 4).Number("k_unweighted", _fit.UnweightedK, 4)
                .Length("c_before", old.StadiaC).Number("k_before", old.StadiaK, 4).Length("before", before)
                .Length("after", after).Text("grade", grade).Text("text", text)
                .Warnings(_warnings | (_fit.LeftOut < 0 ? 0 : Warning.Suspect) | (at100 > Fair ? Warning.WeakFigure : 0)).End();
            return null;
        }
    }
}
