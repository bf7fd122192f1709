using Alidade.Hal;
using Alidade.Instrument;
using Alidade.Numerics;
using Alidade.Storage;

namespace Alidade.Commands
{
    /// <summary>What is fitted, and the user's units.</summary>
    public static class SettingsCommand
    {
        public const string UnitKeys = "?angle_unit:deg|dms|gon ?length_unit:m|ft ?pressure_unit:hpa|mmhg";

        private const string Usage =
            "?encoder:biss|ssi|mt6835|as5047p|as5048a ?bits:count ?gray:flag ?leading_bits:count ?biss_crc:0x43|0x97 ?hz_heads:count "
            + "?v_heads:count ?hz_reverse:flag ?v_reverse:flag ?hz_head_offset:angle ?v_head_offset:angle ?tilt:none|scl3300 "
            + "?barometer:none|bmp280|bme280 ?battery_ratio:number ?samples:count ?noise:angle ?frozen_check:flag ?tilt_limit:angle "
            + UnitKeys + " ?middle:check|reset ?manual_sd:angle ?display:ssd1306|sh1106 ?pltit:flag";

        public static Command[] All() => new Command[] { new("set", Usage, "Show or change the settings", Set) };

        private static Work Set(Call call)
        {
            Fieldwork field = call.Field;
            Settings settings = field.Settings.Copy();
            Corrector before = field.Corrector;
            Hardware(call.Args, settings);
            Habits(call.Args, settings);
            return Work.Later(() =>
            {
                bool losesCurve = Maybe.Has(field.Corrector.Calibration.IndexSd) || Maybe.Has(field.Corrector.Calibration.HzSd);
                if (call.Args.Count > 0)
                    field.Change(settings);
                if (losesCurve && !Maybe.Has(field.Corrector.Calibration.IndexSd) && !Maybe.Has(field.Corrector.Calibration.HzSd))
                    call.Report.Notice("uncalibrated",
                        "The circles' calibration was for other encoders. Calibrate, or set them back and enter cal restore.");
                return call.Args.Count > 0 ? OrientationCheck.After(field, before) : null;
            }).Then(() =>
            {
                Report report = call.Report.Begin("settings");
                field.Settings.Visit(new ReportFields(report, true));
                report.End();
                return null;
            });
        }

        private static void Hardware(Arguments args, Settings settings)
        {
            settings.Encoder = (EncoderChip)args.Integer("encoder", (int)settings.Encoder);
            settings.Bits = args.Integer("bits", 10, 32, settings.Bits);
            settings.Gray = args.Flag("gray", settings.Gray);
            settings.LeadingBits = args.Integer("leading_bits", 0, 15, settings.LeadingBits);
            settings.UsesCrc97 = args.Flag("biss_crc", settings.UsesCrc97);
            settings.HzHeads = args.Integer("hz_heads", 1, 2, settings.HzHeads);
            settings.VHeads = args.Integer("v_heads", 1, 2, settings.VHeads);
            settings.HzReverse = args.Flag("hz_reverse", settings.HzReverse);
            settings.VReverse = args.Flag("v_reverse", settings.VReverse);
            settings.HzHeadOffset = args.Within("hz_head_offset", -360, 360, settings.HzHeadOffset);
            settings.VHeadOffset = args.Within("v_head_offset", -360, 360, settings.VHeadOffset);
            settings.HasTilt = args.Flag("tilt", settings.HasTilt);
            settings.HasSh1106 = args.Flag("display", settings.HasSh1106);
            settings.Barometer = args.Integer("barometer", settings.Barometer);
            settings.BatteryRatio = args.Within("battery_ratio", 0, 20, settings.BatteryRatio);
            settings.Samples = args.Integer("samples", 0, 128, settings.Samples);
            settings.Noise = args.Within("noise", 0, 1, settings.Noise);
            settings.ChecksFrozen = args.Flag("frozen_check", settings.ChecksFrozen);
        }

        private static void Habits(Arguments args, Settings settings)
        {
            settings.TiltLimit = args.Within("tilt_limit", 0.005, 1, settings.TiltLimit);
            settings.AngleUnit = (AngleUnit)args.Integer("angle_unit", (int)settings.AngleUnit);
            settings.LengthUnit = (LengthUnit)args.Integer("length_unit", (int)settings.LengthUnit);
            settings.PressureUnit = (PressureUnit)args.Integer("pressure_unit", (int)settings.PressureUnit);
            settings.MiddleReset = args.Flag("middle", settings.MiddleReset);
            settings.ManualSd = args.Within("manual_sd", 0.00005, 1, settings.ManualSd);
            settings.SendsPltit = args.Flag("pltit", settings.SendsPltit);
        }
    }
}
