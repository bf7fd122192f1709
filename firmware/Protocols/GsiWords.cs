using Alidade.Numerics;

namespace Alidade.Protocols
{
    /// <summary>GSI words in the size and units that a client has chosen. Each word names its unit in its sixth place.</summary>
    internal sealed class GsiWords
    {
        public const int Gon = 0;
        public const int Degrees = 1;
        public const int Dms = 2;
        public const int Mil = 3;

        public bool IsWide { get; set; }

        /// <summary>The unit digit is two more.</summary>
        public int AngleUnit { get; set; }

        public bool IsInFeet { get; set; }

        /// <summary>A name without the zeros that pad it.</summary>
        public static string NameIn(string word)
        {
            string name = Letters.Trim(word.Substring(7).TrimStart('0'));
            return name.Length == 0 ? "0" : name;
        }

        public static double DegreesIn(string word)
        {
            int unit = word[5] - '2';
            double value = NumberIn(word);
            if (unit < Gon || unit > Mil || Maths.Abs(value) > 64e6)
                throw Remote.BadValue("angle");
            if (unit != Dms)
                return value * 360 / StepsInCircle(unit);
            int digits = (int)Maths.Abs(value);
            if (digits % 100_000 >= 60_000 || digits % 1000 >= 600)
                throw Remote.BadValue("angle");
            return ((digits / 100_000) + (digits / 1000 % 100 / 60.0) + (digits % 1000 / 36000.0)) * (value < 0 ? -1 : 1);
        }

        public static double MetresIn(string word) => NumberIn(word) * word[5] switch
        {
            '0' or '.' => 1e-3,
            '1' => 1e-3 * Units.MetresPerFoot,
            '6' => 1e-4,
            '7' => 1e-4 * Units.MetresPerFoot,
            '8' => 1e-5,
            _ => throw Remote.BadValue("length"),
        };

        /// <summary><paramref name="head"/> is the word's first five places.</summary>
        public string Angle(string head, double degrees)
        {
            int circle = StepsInCircle(AngleUnit);
            int steps = (int)Maths.Round(degrees * circle / 360) % circle;
            if (AngleUnit == Dms)
                steps = (steps / 36000 * 100_000) + (steps / 600 % 60 * 1000) + (steps % 600);
            return Text(head + NumberText.Integer(AngleUnit + 2) + "+", NumberText.Integer(steps));
        }

        public string Length(string head, double metres)
        {
            if (!Maybe.Has(metres))
                throw new RefusalException(
                    ErrorCode.NotReady, "The client asked for a coordinate that is not known. Set up and orient.");
            long steps = Maths.Round((IsInFeet ? metres / Units.MetresPerFoot : metres) * 1000);
            return Text(head + (IsInFeet ? "1" : "0") + (steps < 0 ? "-" : "+"), NumberText.Integer(steps < 0 ? -steps : steps));
        }

        /// <summary>What does not fit is refused, since a shortened name or coordinate would pass for another.</summary>
        public string Text(string head, string data)
        {
            char[] letters = data.ToCharArray();
            int spare = (IsWide ? 16 : 8) - letters.Length;
            for (int i = 0; i < letters.Length; i++)
                spare = letters[i] > '~' ? -1 : spare;
            if (spare < 0)
                throw new RefusalException(
                    ErrorCode.Limit, data + " does not fit a GSI word. Set the client to GSI-16, and use ASCII names.");
            return head + "0000000000000000".Substring(0, spare) + data + " ";
        }

        private static int StepsInCircle(int unit) => unit switch
        {
            Gon => 40_000_000,
            Degrees => 36_000_000,
            Dms => 12_960_000,
            _ => 64_000_000,
        };

        private static double NumberIn(string word)
        {
            char[] letters = word.ToCharArray();
            double value = 0;
            for (int i = 7; i < letters.Length; i++)
                value = letters[i] >= '0' && letters[i] <= '9' ? (value * 10) + (letters[i] - '0')
                    : throw Remote.BadValue("number");
            return letters[6] == '-' ? -value : value;
        }
    }
}
