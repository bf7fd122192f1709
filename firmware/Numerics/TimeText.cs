using System;

namespace Alidade.Numerics
{
    /// <summary>Seconds since 1970-01-01 UTC to and from ISO 8601, for the years 1 to 9999.</summary>
    public static class TimeText
    {
        private const long Earliest = -62_135_596_800;
        private const long Latest = 253_402_300_799;
        private const int SecondsPerDay = 86_400;

        // Days are counted from 1 March of the year 0, which puts each leap day at the end of a year.
        // From March on, every five months have 153 days.
        private const int DayOfEpoch = 719_468;

        /// <summary>As 2026-12-21T15:24:00Z.</summary>
        public static string Iso(long utcSeconds)
        {
            if (utcSeconds < Earliest || utcSeconds > Latest)
                throw new ArgumentOutOfRangeException(nameof(utcSeconds));
            long total = utcSeconds + (long)DayOfEpoch * SecondsPerDay;
            int day = (int)(total / SecondsPerDay);
            int second = (int)(total % SecondsPerDay);

            // 400 years have 146,097 days. The estimate is right or one too high.
            int year = (int)((day + 2L) * 400 / 146_097);
            if (FirstOfMarch(year) > day)
                year--;
            day -= FirstOfMarch(year);
            int sinceMarch = (5 * day + 2) / 153;

            var text = new TextBuffer(20);
            AppendField(text, sinceMarch < 10 ? year : year + 1, 4, '-');
            AppendField(text, (sinceMarch + 2) % 12 + 1, 2, '-');
            AppendField(text, day - (153 * sinceMarch + 2) / 5 + 1, 2, 'T');
            AppendField(text, second / 3600, 2, ':');
            AppendField(text, second / 60 % 60, 2, ':');
            AppendField(text, second % 60, 2, 'Z');
            return text.ToString();
        }

        /// <summary>
        /// Also reads a blank for the T, no seconds, decimals of a second (dropped), and an offset such as +01:00.
        /// A time with neither Z nor an offset is UTC.
        /// </summary>
        public static bool TryParse(string text, out long utcSeconds)
        {
            utcSeconds = 0;
            var scanner = new TextScanner(text);
            if (!TryReadDate(scanner, out int day) || !(scanner.Take('T') || scanner.Take('t') || scanner.Take(' ')))
                return false;
            if (!TryReadTime(scanner, out int second) || !TryReadOffset(scanner, out int offset))
                return false;
            scanner.SkipBlanks();
            long total = (long)(day - DayOfEpoch) * SecondsPerDay + second - offset;
            if (!scanner.AtEnd || total < Earliest || total > Latest)
                return false;
            utcSeconds = total;
            return true;
        }

        private static bool TryReadDate(TextScanner scanner, out int day)
        {
            day = 0;
            int year = scanner.ReadDigits(4);
            int month = scanner.Take('-') ? scanner.ReadDigits(2) : -1;
            int dayOfMonth = scanner.Take('-') ? scanner.ReadDigits(2) : -1;
            if (year < 1 || month < 1 || month > 12 || dayOfMonth < 1)
                return false;
            day = FirstOfMonth(year, month) + dayOfMonth - 1;
            return day < FirstOfMonth(year, month + 1);
        }

        private static bool TryReadTime(TextScanner scanner, out int secondOfDay)
        {
            int hour = scanner.ReadDigits(2);
            int minute = scanner.Take(':') ? scanner.ReadDigits(2) : -1;
            int second = 0;
            if (scanner.Take(':'))
            {
                second = scanner.ReadDigits(2);
                if (scanner.Take('.') || scanner.Take(','))
                {
                    while (scanner.AtDigit)
                        scanner.ReadDigits(1);
                }
            }

            secondOfDay = hour * 3600 + minute * 60 + second;
            return hour is >= 0 and < 24 && minute is >= 0 and < 60 && second is >= 0 and < 60;
        }

        private static bool TryReadOffset(TextScanner scanner, out int seconds)
        {
            seconds = 0;
            scanner.SkipBlanks();
            if (scanner.AtEnd || scanner.Take('Z') || scanner.Take('z'))
                return true;
            if (scanner.AtDigit)
                return false;
            bool minus = scanner.ReadMinus();
            int hours = scanner.ReadDigits(2);
            int minutes = scanner.Take(':') || scanner.AtDigit ? scanner.ReadDigits(2) : 0;
            seconds = (hours * 60 + minutes) * (minus ? -60 : 60);
            return hours is >= 0 and <= 14 && minutes is >= 0 and < 60;
        }

        private static int FirstOfMarch(int year) => year * 365 + year / 4 - year / 100 + year / 400;

        /// <summary>Month 13 is the next January.</summary>
        private static int FirstOfMonth(int year, int month) =>
            month < 3 ? FirstOfMonth(year - 1, month + 12) : FirstOfMarch(year) + (153 * (month - 3) + 2) / 5;

        private static void AppendField(TextBuffer text, int value, int width, char after)
        {
            text.AppendDigits(value, width);
            text.Append(after);
        }
    }
}
