using System;

namespace Alidade.Numerics
{
    /// <summary>Angles to and from text. docs/formulas.md lists the spellings.</summary>
    public static class AngleText
    {
        // The places of a sexagesimal angle.
        private const int Degrees = 0;
        private const int Minutes = 1;
        private const int Seconds = 2;

        /// <summary>In degrees, not wrapped. A bare number is in gon if that is the unit, else in decimal degrees.</summary>
        public static double Parse(string text, AngleUnit unit)
        {
            var scanner = new TextScanner(text);
            bool minus = scanner.ReadMinus();
            scanner.SkipBlanks();
            double size = ReadSize(scanner, unit);
            return minus ? 0 - size : size;
        }

        /// <summary>As -0d07m30.0s, with 0 to 9 decimals and not wrapped. Throws on NaN and from ±1e18.</summary>
        public static string Dms(double degrees, int secondDecimals)
        {
            if (secondDecimals < 0 || secondDecimals > 9)
                throw new ArgumentOutOfRangeException(nameof(secondDecimals));
            if (double.IsNaN(degrees) || Maths.Abs(degrees) >= 1e18)
                throw new ArgumentOutOfRangeException(nameof(degrees));

            // Rounded once, in steps of the last digit. The rest is integers, so 60 seconds cannot appear.
            long stepsPerSecond = (long)Kernels.PowerOfTen(secondDecimals);
            long whole = TextBuffer.SplitRounded(Maths.Abs(degrees), 3600.0 * stepsPerSecond, out long steps);
            long seconds = steps / stepsPerSecond;

            var text = new TextBuffer(20);
            if (degrees < 0 && (whole != 0 || steps != 0))
                text.Append('-');
            text.AppendInteger(whole);
            text.Append('d');
            text.AppendDigits(seconds / 60, 2);
            text.Append('m');
            text.AppendDigits(seconds % 60, 2);
            if (secondDecimals > 0)
            {
                text.Append('.');
                text.AppendDigits(steps % stepsPerSecond, secondDecimals);
            }

            text.Append('s');
            return text.ToString();
        }

        /// <summary>As 85.50431deg, 85d30m15.5s or 95.00478gon: ASCII without blanks, so it can be typed back.</summary>
        public static string Show(double degrees, AngleUnit unit) => unit switch
        {
            AngleUnit.Dms => Dms(degrees, 1),
            AngleUnit.Gon => NumberText.Fixed(degrees / Angle.DegreesPerGon, 5) + "gon",
            _ => NumberText.Fixed(degrees, 5) + "deg",
        };

        private static double ReadSize(TextScanner scanner, AngleUnit unit)
        {
            double number = ReadNumber(scanner);
            string mark = scanner.ReadUnit();
            if (mark.Length == 0)
            {
                if (scanner.AtEnd)
                    return unit == AngleUnit.Gon ? FromGon(number) : number;

                // To someone who works in gon, 95 00 48 is 95.0048.
                if (unit == AngleUnit.Gon && (scanner.AtDigit || scanner.Next == '-'))
                    throw Refusal("the parts could be gon or degrees");
            }
            else if (mark == "g" || mark == "gon" || mark == "gons" || mark == "grad" || mark == "grads" || mark == "rad")
            {
                if (!scanner.AtEnd)
                    throw Refusal("nothing may follow gon or rad");
                return mark == "rad" ? number / Angle.RadiansPerDegree : FromGon(number);
            }

            int place = PlaceOf(mark, Degrees);
            return place == Degrees && scanner.AtEnd ? number : ReadLowerPlaces(scanner, number, place, mark.Length != 0);
        }

        private static double ReadLowerPlaces(TextScanner scanner, double first, int place, bool marked)
        {
            double seconds = first * SecondsIn(place);
            while (!scanner.AtEnd)
            {
                if (scanner.Take(':') || (!marked && scanner.Take('-')))
                    scanner.SkipBlanks();

                // This also refuses the astronomers' 85°.5, which is not half a minute.
                if (!scanner.AtDigit)
                    throw Refusal("it has a stray or missing character");
                if (scanner.HadFraction)
                    throw Refusal("only the last part may have decimals");

                double number = ReadNumber(scanner);
                string mark = scanner.ReadUnit();
                int next = PlaceOf(mark, place + 1);
                if (next <= place || next > Seconds || (!marked && next != place + 1))
                    throw Refusal("the parts must be degrees, minutes and seconds, in that order");
                if (number >= 60)
                    throw Refusal(next == Minutes ? "minutes must be below 60" : "seconds must be below 60");
                seconds += number * SecondsIn(next);
                place = next;
                marked = mark.Length != 0;
            }

            return seconds / 3600;
        }

        private static int PlaceOf(string mark, int unmarked)
        {
            // Not a switch: on this many strings it compiles to a hash loop, which is slow on the interpreter.
            if (mark.Length == 0)
                return unmarked;
            if (mark == "d" || mark == "deg" || mark == "degree" || mark == "degrees")
                return Degrees;
            if (mark == "m" || mark == "'" || mark == "min")
                return Minutes;
            if (mark == "s" || mark == "\"" || mark == "''" || mark == "sec")
                return Seconds;
            throw Refusal("the unit is unknown or out of place");
        }

        private static double SecondsIn(int place) => place == Degrees ? 3600 : place == Minutes ? 60 : 1;

        // 0.9 is not an exact double; this way 100 gon is exactly 90°.
        private static double FromGon(double gon) => gon * 9 / 10;

        private static double ReadNumber(TextScanner scanner) =>
            scanner.TryReadNumber(out double number) ? number : throw Refusal(scanner.Fault);

        private static RefusalException Refusal(string cause) =>
            new(ErrorCode.BadValue, "not an angle: " + cause + "; write it like 85.5, 85d30m15.5s, 85:30:15.5 or 95.0048g");
    }
}
