using Alidade.Instrument;
using Alidade.Numerics;
using Alidade.Storage;

namespace Alidade.Commands
{
    /// <summary>Showing and typing the calibration.</summary>
    public static class CalibrationCommands
    {
        private const string SetUsage =
            "?collimation:angle ?trunnion:angle ?index:angle ?tilt_zero_x:angle ?tilt_zero_y:angle ?sd:angle ?pointing_sd:angle "
            + "?level_sd:angle ?stadia_c:length ?stadia_k:number ?staff_sd:length ?tape_sd:length ?aneroid_a:number "
            + "?aneroid_a2:number ?aneroid_b:number ?aneroid_c:number";

        // Assumed for a typed constant that comes without sd=.
        private const double TypedSd = 10 * Angle.ArcSecond;
        private const double LargestTermSeconds = 36000;

        public static Command[] All() => new Command[]
        {
            new("cal show", "", "Show the calibration in force", Show),
            new("cal set", SetUsage, "Type constants; sd is that of the axis errors given with it", Set),
            new("cal curve", "circle:hz|v terms:list sd:number",
                "Load a circle's curve: a1,b1,a2,b2... and what it leaves, in arc seconds", Curve),
            new("cal restore", "", "Go back to the calibration before this one", Restore),
        };

        /// <summary>Puts a calibration in force, and logs it in the job.</summary>
        public static Work Adopt(Fieldwork field, CalibrationRecord calibration) => Adopt(field, null, calibration);

        /// <summary>The same, with the settings that it belongs to if they change too.</summary>
        public static Work Adopt(Fieldwork field, Settings? settings, CalibrationRecord calibration)
        {
            Corrector before = field.Corrector;
            return Work.Later(() =>
            {
                if (settings == null)
                    field.Change(calibration);
                else
                    field.Change(settings, calibration);
                return null;
            }).Then(() => field.Calibrations.HasCurrent() ? Work.Later(() => Print(field)) : Work.Later(() => Log(field)))
                .Then(() => OrientationCheck.After(field, before));
        }

        /// <summary>A copy of the calibration in force, dated now, to change and adopt.</summary>
        public static CalibrationRecord Draft(Fieldwork field)
        {
            CalibrationRecord draft = field.Corrector.Calibration.Copy();
            draft.Time = field.UtcSeconds;
            return draft;
        }

        private static Work? Log(Fieldwork field)
        {
            try
            {
                field.Calibrations.CurrentSeq();
                return null;
            }
            catch (RefusalException)
            {
                // It is in force and stored. The job gets its copy with the next reading that needs one.
                return Work.Later(() => Print(field));
            }
        }

        private static Work? Print(Fieldwork field)
        {
            Report report = field.Report.Begin("calibration");
            field.Corrector.Calibration.Visit(new ReportFields(report, true));
            report.End();
            return null;
        }

        private static Work? Show(Call call) => Print(call.Field);

        private static Work Set(Call call)
        {
            Arguments args = call.Args;
            if (args.Count == 0)
                throw Arguments.Missing("Add a constant: " + Parameter.Describe(SetUsage));
            if (args.Has("tilt_zero_x") != args.Has("tilt_zero_y"))
                throw Arguments.Missing("Give both tilt_zero_x= and tilt_zero_y=.");
            CalibrationRecord draft = Draft(call.Field);
            double sd = args.Within("sd", 0, 1, TypedSd);
            draft.Collimation = args.Within("collimation", -5, 5, draft.Collimation);
            draft.CollimationSd = args.Has("collimation") ? sd : draft.CollimationSd;
            draft.Trunnion = args.Within("trunnion", -5, 5, draft.Trunnion);
            draft.TrunnionSd = args.Has("trunnion") ? sd : draft.TrunnionSd;
            draft.Index = args.Within("index", -360, 360, draft.Index);
            draft.IndexSd = args.Has("index") ? sd : draft.IndexSd;
            draft.TiltZeroX = args.Within("tilt_zero_x", -5, 5, draft.TiltZeroX);
            draft.TiltZeroY = args.Within("tilt_zero_y", -5, 5, draft.TiltZeroY);
            draft.TiltSd = args.Has("tilt_zero_x") ? sd : draft.TiltSd;
            draft.PointingSd = args.Within("pointing_sd", 0.00001, 1, draft.PointingSd);
            draft.LevelSd = args.Within("level_sd", 0, 1, draft.LevelSd);
            draft.StadiaC = args.Within("stadia_c", -2, 2, draft.StadiaC);
            draft.StadiaK = args.Within("stadia_k", 10, 1000, draft.StadiaK);
            draft.StadiaKSd = args.Has("stadia_k") ? 0 : draft.StadiaKSd;
            draft.StaffSd = args.Within("staff_sd", 0, 0.1, draft.StaffSd);
            draft.TapeSd = args.Within("tape_sd", 0.0001, 10, draft.TapeSd);
            bool aneroid = args.Has("aneroid_a2") || args.Has("aneroid_b") || args.Has("aneroid_c");
            draft.AneroidA = args.Within("aneroid_a", -1, 1, aneroid ? Maybe.Or(draft.AneroidA, 0) : draft.AneroidA);
            if (args.Has("aneroid_a"))
                draft.AneroidASd = draft.AneroidColdest = draft.AneroidWarmest = Maybe.None;
            if (args.Has("aneroid_b"))
                draft.AneroidLowestHpa = draft.AneroidHighestHpa = Maybe.None;
            draft.AneroidA2 = args.Within("aneroid_a2", -0.02, 0.02, draft.AneroidA2);
            draft.AneroidB = args.Within("aneroid_b", -0.2, 0.2, draft.AneroidB);
            draft.AneroidC = args.Within("aneroid_c", -50, 50, draft.AneroidC);
            return Adopt(call.Field, draft);
        }

        private static Work Curve(Call call)
        {
            double[] terms = call.Args.List("terms")!;
            if (terms.Length % 2 != 0 || terms.Length > 2 * CalibrationRecord.MaxHarmonics)
                throw new RefusalException(
                    ErrorCode.BadValue, "Give a cosine and a sine term for each harmonic, for at most 16 harmonics.");
            for (int i = 0; i < terms.Length; i++)
            {
                if (Maths.Abs(terms[i]) > LargestTermSeconds)
                    throw new RefusalException(ErrorCode.BadValue, "A term is above 10 degrees. Give the terms in arc seconds.");
            }

            double sd = call.Args.Within("sd", 0, LargestTermSeconds, 0) * Angle.ArcSecond;
            CalibrationRecord draft = Draft(call.Field);
            if (call.Args.Text("circle") == "hz")
            {
                draft.HzTermsSeconds = terms;
                draft.HzSd = sd;
            }
            else
            {
                draft.SetVCurve(terms, sd);
            }

            // The axis errors were found through the old curves, and hold part of what the new one removes.
            draft.CollimationSd = draft.TrunnionSd = draft.IndexSd = Maybe.None;
            return Adopt(call.Field, draft);
        }

        private static Work Restore(Call call)
        {
            byte[] packed = call.Field.Configuration.PreviousCalibration;
            if (packed.Length == 0)
                throw new RefusalException(
                    ErrorCode.NotFound, "There is no earlier calibration. See cal show for the one in force.");
            var previous = new CalibrationRecord();
            previous.Unpack(packed);
            if (previous.Encoders != call.Field.Settings.EncoderSignature())
                throw new RefusalException(
                    ErrorCode.NotReady,
                    "The earlier calibration is for the encoders " + previous.Encoders + ". Set those first.");
            return Adopt(call.Field, previous);
        }
    }
}
