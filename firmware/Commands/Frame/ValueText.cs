using Alidade.Instrument;
using Alidade.Numerics;
using Alidade.Storage;

namespace Alidade.Commands
{
    /// <summary>Reads a typed value by its kind; see <see cref="Parameter"/>.</summary>
    public static class ValueText
    {
        private const int MaxTextLength = 100;
        private const int MaxListLength = 48;

        /// <summary>The value as a number. A name, text or list is only checked, and gives an absent one.</summary>
        public static double Parse(string text, string kind, Settings settings)
        {
            switch (kind)
            {
                case "name":
                case "text":
                    int most = kind == "name" ? PointNames.MaxLength : MaxTextLength;
                    return text.Length <= most ? Maybe.None : throw Bad("Use at most " + NumberText.Integer(most) + " characters.");
                case "list":
                    ParseList(text);
                    return Maybe.None;
                case "length":
                    return Bounded(Units.ParseLength(text, settings.LengthUnit), 1e8);
                case "angle":
                    return Bounded(AngleText.Parse(text, settings.AngleUnit), 1e6);
                case "pressure":
                    double hpa = Units.ParsePressure(text, settings.PressureUnit);
                    return hpa >= 300 && hpa <= 1100 ? hpa : throw Bad("Air pressure lies between 300 and 1100 hPa. Check the value and its unit.");
                case "celsius":
                    double celsius = Units.ParseCelsius(text);
                    return celsius >= -90 && celsius <= 70 ? celsius : throw Bad("Give a temperature between -90 and 70 °C.");
                case "number":
                    return ParseNumber(text.TrimEnd('%'));
                case "count":
                    double count = ParseNumber(text);
                    return count >= 0 && count == Maths.Floor(count) ? count : throw Bad("Give a whole number, 0 or more.");
                case "flag":
                    int word = IndexIn("no|yes|off|on|false|true|0|1|n|y", text);
                    return word >= 0 ? word % 2 : throw Bad("Give yes or no.");
                case "time":
                    return TimeText.TryParse(text, out long seconds) && seconds >= Fieldwork.EarliestUtc && seconds < 4_000_000_000
                        ? seconds
                        : throw Bad("Give the time in UTC, as in 2026-12-21T09:30:00Z.");
                default:
                    int choice = IndexIn(kind, text);
                    return choice >= 0 ? choice : throw Bad("Choose one of " + kind + ".");
            }
        }

        public static double[] ParseList(string text)
        {
            string[] parts = text.Split(',');
            if (parts.Length > MaxListLength)
                throw Bad("Give at most " + NumberText.Integer(MaxListLength) + " numbers.");
            double[] numbers = new double[parts.Length];
            for (int i = 0; i < parts.Length; i++)
                numbers[i] = ParseNumber(Letters.Trim(parts[i]));
            return numbers;
        }

        /// <summary>The unit that a kind's values are turned into, after a blank. Empty for a kind without one.</summary>
        public static string UnitOf(string kind) => kind switch
        {
            "length" => " m",
            "angle" => " degrees",
            "pressure" => " hPa",
            "celsius" => " °C",
            _ => "",
        };

        /// <summary>Up to nine decimals, without the zeros at the end.</summary>
        public static string Plain(double value) => NumberText.Fixed(value, 9).TrimEnd('0').TrimEnd('.');

        private static double ParseNumber(string text) =>
            NumberText.TryParse(text, out double value) ? Bounded(value, 1e9) : throw Bad("Give a number such as 12.5.");

        private static double Bounded(double value, double most) =>
            Maths.Abs(value) <= most ? value : throw Bad("That is far too large. Check what you typed.");

        private static int IndexIn(string choices, string text)
        {
            string[] words = choices.Split('|');
            text = Letters.Lower(text);
            for (int i = 0; i < words.Length; i++)
            {
                if (words[i] == text)
                    return i;
            }

            return -1;
        }

        private static RefusalException Bad(string advice) => new(ErrorCode.BadValue, advice);
    }
}
