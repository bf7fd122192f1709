using Alidade.Hal;
using Alidade.Numerics;

namespace Alidade.Storage
{
    /// <summary>What is fitted, and how the user likes to work. A stored format: add fields at the end of Visit.</summary>
    public sealed class Settings : Record
    {
        public const string EncoderWords = "biss ssi mt6835 as5047p as5048a";

        public EncoderChip Encoder = EncoderChip.Biss;
        public int Bits = 26;
        public bool Gray;
        public int LeadingBits = 1;
        public bool UsesCrc97;
        public int HzHeads = 1;
        public int VHeads = 1;
        public bool HzReverse;
        public bool VReverse;

        /// <summary>What a circle's second head reads more than its first, in degrees.</summary>
        public double HzHeadOffset = 180;
        public double VHeadOffset = 180;
        public bool HasTilt = true;

        /// <summary>0 for none, 1 for a BMP280, 2 for a BME280.</summary>
        public int Barometer = 1;

        /// <summary>Battery volts over the volts at the pin. Zero where there is no battery.</summary>
        public double BatteryRatio = 2;

        /// <summary>Samples in a burst. Zero takes the chip's usual number.</summary>
        public int Samples;

        /// <summary>The scatter of one sample in degrees. Zero takes the chip's usual figure.</summary>
        public double Noise;
        public bool ChecksFrozen = true;
        public double TiltLimit = 10.0 / 60;
        public AngleUnit AngleUnit;
        public LengthUnit LengthUnit;
        public PressureUnit PressureUnit;
        public bool MiddleReset;

        /// <summary>The standard deviation of a circle reading typed from a manual theodolite, in degrees.</summary>
        public double ManualSd = 20 * Angle.ArcSecond;

        /// <summary>The two display chips answer alike, so the firmware cannot tell which is fitted.</summary>
        public bool HasSh1106;

        /// <summary>A rangefinder's sentence follows each shot, for field apps.</summary>
        public bool SendsPltit;

        public override int Kind => RecordKind.Lost;

        public Settings Copy()
        {
            var copy = new Settings();
            copy.Unpack(Pack());
            return copy;
        }

        public EncoderFormat Format() => new()
        {
            Chip = Encoder,
            Bits = Bits,
            Gray = Gray,
            LeadingBits = LeadingBits,
            CrcPolynomial = UsesCrc97 ? 0x97 : 0x43,
        };

        /// <summary>Changes with every setting that changes what the circles read, so an old curve is never applied to them.</summary>
        public string EncoderSignature()
        {
            string chip = EncoderWords.Split(' ')[(int)Encoder];
            if (Encoder == EncoderChip.Biss || Encoder == EncoderChip.Ssi)
                chip += NumberText.Integer(Bits);
            if (Encoder == EncoderChip.Ssi)
                chip += (Gray ? "g" : "b") + NumberText.Integer(LeadingBits);
            return chip + CircleSignature(HzHeads, HzReverse, HzHeadOffset) + CircleSignature(VHeads, VReverse, VHeadOffset);
        }

        public override void Visit(Fields fields)
        {
            Encoder = (EncoderChip)fields.Choice("encoder", (int)Encoder, EncoderWords);
            Bits = fields.Integer("bits", Bits);
            Gray = fields.Flag("gray", Gray);
            LeadingBits = fields.Integer("leading_bits", LeadingBits);
            UsesCrc97 = fields.Choice("biss_crc", UsesCrc97 ? 1 : 0, "0x43 0x97") != 0;
            HzHeads = fields.Integer("hz_heads", HzHeads);
            VHeads = fields.Integer("v_heads", VHeads);
            HzReverse = fields.Flag("hz_reverse", HzReverse);
            VReverse = fields.Flag("v_reverse", VReverse);
            HzHeadOffset = fields.Angle("hz_head_offset", HzHeadOffset);
            VHeadOffset = fields.Angle("v_head_offset", VHeadOffset);
            HasTilt = fields.Choice("tilt", HasTilt ? 1 : 0, "none scl3300") != 0;
            Barometer = fields.Choice("barometer", Barometer, "none bmp280 bme280");
            BatteryRatio = fields.Number("battery_ratio", BatteryRatio, 3);
            Samples = fields.Integer("samples", Samples);
            Noise = fields.Angle("noise", Noise);
            ChecksFrozen = fields.Flag("frozen_check", ChecksFrozen);
            TiltLimit = fields.Angle("tilt_limit", TiltLimit);
            AngleUnit = (AngleUnit)fields.Choice("angle_unit", (int)AngleUnit, "deg dms gon");
            LengthUnit = (LengthUnit)fields.Choice("length_unit", (int)LengthUnit, "m ft");
            PressureUnit = (PressureUnit)fields.Choice("pressure_unit", (int)PressureUnit, "hpa mmhg");
            MiddleReset = fields.Choice("middle", MiddleReset ? 1 : 0, "check reset") != 0;
            ManualSd = fields.Angle("manual_sd", ManualSd);
            HasSh1106 = fields.Choice("display", HasSh1106 ? 1 : 0, "ssd1306 sh1106") != 0;
            SendsPltit = fields.Flag("pltit", SendsPltit);
        }

        private static string CircleSignature(int heads, bool reverse, double offset) =>
            (reverse ? "/-" : "/+") + (heads == 1 ? "1" : "2@" + NumberText.Fixed(offset, 3));
    }
}
