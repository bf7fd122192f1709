using Alidade.Numerics;

namespace Alidade.Storage
{
    /// <summary>
    /// Everything that turns raw readings into results, and how well it is known. An absent standard deviation means that
    /// its constant was never found. Angles are degrees, except the curves' terms.
    /// </summary>
    public sealed class CalibrationRecord : Record
    {
        public const int MaxHarmonics = 16;

        /// <summary>The aneroid's scale term is zero at this pressure: C in §21.</summary>
        public const double AneroidReferenceHpa = 1000;

        public long Time;

        /// <summary>The encoders that the circles' constants belong to; see <see cref="Settings.EncoderSignature"/>.</summary>
        public string? Encoders;

        /// <summary>a₁, b₁, a₂, b₂ … in arc seconds: angle = reading − Σ (aₙ cos n·reading + bₙ sin n·reading).</summary>
        public double[]? HzTermsSeconds;
        public double HzSd = Maybe.None;
        public double[]? VTermsSeconds;
        public double VSd = Maybe.None;

        /// <summary>The zenith angles over which the vertical curve was found. Absent where it holds all round.</summary>
        public double VLeastZenith = Maybe.None;
        public double VMostZenith = Maybe.None;

        /// <summary>For such a curve, what stands in for <see cref="VSd"/> at even steps from zenith 0° to 180°, in arc seconds.</summary>
        public double[]? VProfileSeconds;

        /// <summary>What a circle without a curve is assumed to be off by.</summary>
        public double WorstSd;
        public double Collimation;
        public double CollimationSd = Maybe.None;
        public double Trunnion;
        public double TrunnionSd = Maybe.None;
        public double Index;
        public double IndexSd = Maybe.None;
        public double TiltZeroX;
        public double TiltZeroY;
        public double TiltSd = Maybe.None;
        public double PointingSd;

        /// <summary>How well the bubble levels the instrument, on each axis. Used where no tilt is measured.</summary>
        public double LevelSd = 30 * Angle.ArcSecond;
        public double StadiaC;
        public double StadiaK = 100;
        public double StadiaKSd;

        /// <summary>The error of one hair's reading at 100 m.</summary>
        public double StaffSd = 0.001;
        public double TapeSd = 0.005;

        /// <summary>The terms of §21 in hPa and °C. <see cref="AneroidA"/> is absent until the aneroid is calibrated.</summary>
        public double AneroidA = Maybe.None;
        public double AneroidA2;
        public double AneroidB;
        public double AneroidC;
        public double AneroidASd = Maybe.None;

        /// <summary>The temperatures and raw pressures that the aneroid's calibration covered. Absent for typed terms.</summary>
        public double AneroidColdest = Maybe.None;
        public double AneroidWarmest = Maybe.None;
        public double AneroidLowestHpa = Maybe.None;
        public double AneroidHighestHpa = Maybe.None;

        public override int Kind => RecordKind.Calibration;

        public CalibrationRecord Copy()
        {
            var copy = new CalibrationRecord();
            copy.Unpack(Pack());
            return copy;
        }

        /// <summary>Sets a vertical curve that holds all round, or none.</summary>
        public void SetVCurve(double[]? termsSeconds, double sd)
        {
            VTermsSeconds = termsSeconds;
            VSd = sd;
            VLeastZenith = VMostZenith = Maybe.None;
            VProfileSeconds = null;
        }

        public override void Visit(Fields fields)
        {
            Time = fields.Time("time", Time);
            Encoders = fields.Text("encoders", Encoders);
            HzTermsSeconds = fields.Numbers("hz_terms_sec", HzTermsSeconds, 2);
            HzSd = fields.Angle("hz_sd", HzSd);
            VTermsSeconds = fields.Numbers("v_terms_sec", VTermsSeconds, 2);
            VSd = fields.Angle("v_sd", VSd);
            WorstSd = fields.Angle("worst_sd", WorstSd);
            Collimation = fields.Angle("collimation", Collimation);
            CollimationSd = fields.Angle("collimation_sd", CollimationSd);
            Trunnion = fields.Angle("trunnion", Trunnion);
            TrunnionSd = fields.Angle("trunnion_sd", TrunnionSd);
            Index = fields.Angle("index", Index);
            IndexSd = fields.Angle("index_sd", IndexSd);
            TiltZeroX = fields.Angle("tilt_zero_x", TiltZeroX);
            TiltZeroY = fields.Angle("tilt_zero_y", TiltZeroY);
            TiltSd = fields.Angle("tilt_sd", TiltSd);
            PointingSd = fields.Angle("pointing_sd", PointingSd);
            LevelSd = fields.Angle("level_sd", LevelSd);
            StadiaC = fields.Length("stadia_c", StadiaC);
            StadiaK = fields.Number("stadia_k", StadiaK, 4);
            StadiaKSd = fields.Number("stadia_k_sd", StadiaKSd, 4);
            StaffSd = fields.Length("staff_sd", StaffSd);
            TapeSd = fields.Length("tape_sd", TapeSd);
            AneroidA = fields.Number("aneroid_a", AneroidA, 6);
            AneroidA2 = fields.Number("aneroid_a2", AneroidA2, 8);
            AneroidB = fields.Number("aneroid_b", AneroidB, 7);
            AneroidC = fields.Number("aneroid_c", AneroidC, 4);
            VLeastZenith = fields.Number("v_least_zenith", VLeastZenith, 1);
            VMostZenith = fields.Number("v_most_zenith", VMostZenith, 1);
            VProfileSeconds = fields.Numbers("v_profile_sec", VProfileSeconds, 1);
            AneroidASd = fields.Number("aneroid_a_sd", AneroidASd, 6);
            AneroidColdest = fields.Number("aneroid_coldest", AneroidColdest, 1);
            AneroidWarmest = fields.Number("aneroid_warmest", AneroidWarmest, 1);
            AneroidLowestHpa = fields.Number("aneroid_lowest", AneroidLowestHpa, 1);
            AneroidHighestHpa = fields.Number("aneroid_highest", AneroidHighestHpa, 1);
        }
    }
}
