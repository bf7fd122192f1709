namespace Alidade.Numerics
{
    /// <summary>Lengths, pressures and temperatures to and from text. A suffix overrides the unit that is set.</summary>
    public static class Units
    {
        public const double MetresPerFoot = 0.3048;
        public const double HpaPerMmHg = 1.333224;

        private const string LengthAdvice = "; write a length like 12.345, or add m, mm, cm, km, ft or usft";
        private const string PressureAdvice = "; write a pressure like 950.3, or add hPa, mbar, Pa, kPa, mmHg or inHg";
        private const string TemperatureAdvice = "; write a temperature like 15.3, 15.3C or 59.5F";

        /// <summary>In metres.</summary>
        public static double ParseLength(string text, LengthUnit unit)
        {
            double number = Read(text, LengthAdvice, out string suffix);
            return suffix switch
            {
                "" => unit == LengthUnit.Feet ? number * MetresPerFoot : number,
                "m" => number,
                "mm" => number / 1000,
                "cm" => number / 100,
                "km" => number * 1000,
                "ft" => number * MetresPerFoot,
                "usft" => number * 1200 / 3937,
                _ => throw UnknownUnit(LengthAdvice),
            };
        }

        /// <summary>In hPa.</summary>
        public static double ParsePressure(string text, PressureUnit unit)
        {
            double number = Read(text, PressureAdvice, out string suffix);
            return suffix switch
            {
                "" => unit == PressureUnit.MmHg ? number * HpaPerMmHg : number,
                "hpa" or "mbar" or "mb" => number,
                "pa" => number / 100,
                "kpa" => number * 10,
                "mmhg" => number * HpaPerMmHg,
                "inhg" => number * 25.4 * HpaPerMmHg,
                _ => throw UnknownUnit(PressureAdvice),
            };
        }

        public static double ParseCelsius(string text)
        {
            // The scanner gives the degree sign as d.
            double number = Read(text, TemperatureAdvice, out string suffix);
            return suffix switch
            {
                "" or "c" or "dc" or "degc" => number,
                "f" or "df" or "degf" => (number - 32) * 5 / 9,
                _ => throw UnknownUnit(TemperatureAdvice),
            };
        }

        /// <summary>As 12.345m or 40.502ft.</summary>
        public static string ShowLength(double metres, LengthUnit unit) =>
            unit == LengthUnit.Feet ? NumberText.Fixed(metres / MetresPerFoot, 3) + "ft" : NumberText.Fixed(metres, 3) + "m";

        /// <summary>As 1013.25hPa or 760.00mmHg.</summary>
        public static string ShowPressure(double hpa, PressureUnit unit) =>
            unit == PressureUnit.MmHg ? NumberText.Fixed(hpa / HpaPerMmHg, 2) + "mmHg" : NumberText.Fixed(hpa, 2) + "hPa";

        private static double Read(string text, string advice, out string suffix)
        {
            var scanner = new TextScanner(text);
            if (!scanner.TryReadSignedNumber(out double number))
                throw new RefusalException(ErrorCode.BadValue, scanner.Fault + advice);
            suffix = scanner.ReadUnit();
            if (!scanner.AtEnd)
                throw new RefusalException(ErrorCode.BadValue, "there is stray text after the number" + advice);
            return number;
        }

        private static RefusalException UnknownUnit(string advice) => new(ErrorCode.BadValue, "the unit is unknown" + advice);
    }
}
