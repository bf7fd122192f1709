using System.Collections;
using Alidade.Instrument;
using Alidade.Numerics;
using Alidade.Storage;

namespace Alidade.Panel
{
    /// <summary>Values in the user's units, and text broken into rows.</summary>
    public static class TextLayout
    {
        /// <summary>Breaks at blanks and after commas and bars where it can, and anywhere where it must.</summary>
        public static string[] Wrap(string text, int columns)
        {
            char[] letters = text.ToCharArray();
            var lines = new ArrayList();
            for (int start = 0; start < letters.Length;)
            {
                int end = Maths.Min(start + columns, letters.Length);
                int cut = end;
                while (end < letters.Length && cut > start && letters[cut] != ' ' && letters[cut - 1] != ',' && letters[cut - 1] != '|')
                    cut--;
                if (cut == start)
                    cut = (letters[end] & 0xFC00) == 0xDC00 ? end - 1 : end;
                lines.Add(new string(letters, start, cut - start));
                start = cut < letters.Length && letters[cut] == ' ' ? cut + 1 : cut;
            }

            string[] rows = new string[lines.Count];
            for (int i = 0; i < rows.Length; i++)
                rows[i] = (string)lines[i]!;
            return rows;
        }

        /// <summary>A label on the left and its value on the right, or below it if they do not fit one row.</summary>
        public static string[] Pair(string label, string value)
        {
            int gap = Canvas.Columns - label.Length - value.Length;
            return gap > 0 ? new[] { label + new string(' ', gap) + value } : Wrap(label + " " + value, Canvas.Columns);
        }

        /// <summary>A circle's reading in at most ten large glyphs. It never rounds up to a whole turn.</summary>
        public static string Circle(double degrees, AngleUnit unit) =>
            Angle(degrees >= 360 - (unit == AngleUnit.Dms ? 0.00014 : 0.00005) ? 0 : degrees, unit);

        public static string Angle(double degrees, AngleUnit unit)
        {
            if (unit != AngleUnit.Dms)
                return unit == AngleUnit.Gon ? NumberText.Fixed(degrees / Numerics.Angle.DegreesPerGon, 4) + "g" : NumberText.Fixed(degrees, 4) + "°";
            long seconds = Maths.Round(Maths.Abs(degrees) * 3600);
            return (degrees < 0 && seconds > 0 ? "-" : "") + NumberText.Integer(seconds / 3600) + "°" + Two(seconds / 60 % 60)
                + "'" + Two(seconds % 60) + "\"";
        }

        /// <summary>A deviation, a tilt or a misclosure: in seconds or milligon while it is small.</summary>
        public static string SmallAngle(double degrees, AngleUnit unit)
        {
            if (Maths.Abs(degrees) >= 0.25)
                return Angle(degrees, unit);
            return unit == AngleUnit.Gon
                ? NumberText.Fixed(degrees * 1000 / Numerics.Angle.DegreesPerGon, 1) + "mg"
                : NumberText.Fixed(degrees * 3600, Maths.Abs(degrees) < 0.0027 ? 1 : 0) + "\"";
        }

        public static string Length(double metres, Settings settings) => Units.ShowLength(metres, settings.LengthUnit);

        public static string Value(double value, Quantity quantity, int decimals, Settings settings) => quantity switch
        {
            Quantity.Metres => Length(value, settings),
            Quantity.Degrees => SmallAngle(value, settings.AngleUnit),
            Quantity.Hpa => Units.ShowPressure(value, settings.PressureUnit),
            _ => NumberText.Fixed(value, decimals),
        };

        /// <summary>The word for each warning.</summary>
        public static string[] Warnings(int warnings)
        {
            string[] words = Warning.Words.Split(' ');
            string list = "";
            for (int i = 0; i < words.Length; i++)
            {
                if ((warnings & ~Warning.Manual & (1 << i)) != 0)
                    list += (list.Length == 0 ? "" : " ") + words[i];
            }

            return list.Length == 0 ? new string[0] : list.Split(' ');
        }

        private static string Two(long number) => (number < 10 ? "0" : "") + NumberText.Integer(number);
    }
}
