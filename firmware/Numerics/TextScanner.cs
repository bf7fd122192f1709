namespace Alidade.Numerics
{
    /// <summary>Reads signs, numbers and unit names from typed text, left to right.</summary>
    internal sealed class TextScanner
    {
        private const double Limit = 1e15;

        private readonly char[] _chars;
        private int _position;

        public TextScanner(string text)
        {
            _chars = text.ToCharArray();
            SkipBlanks();
        }

        public bool AtEnd => _position >= _chars.Length;

        /// <summary>The next character, or NUL at the end.</summary>
        public char Next => _position < _chars.Length ? _chars[_position] : '\0';

        public bool AtDigit => Next is >= '0' and <= '9';

        /// <summary>Whether the last number had decimals or an exponent.</summary>
        public bool HadFraction { get; private set; }

        /// <summary>Why <see cref="TryReadNumber"/> failed.</summary>
        public string Fault { get; private set; } = "";

        public bool Take(char c)
        {
            if (Next != c)
                return false;
            _position++;
            return true;
        }

        public void SkipBlanks()
        {
            // Text pasted from a document brings no-break and thin spaces.
            while (Next is ' ' or '\t' or '\u00A0' or '\u2009' or '\u202F')
                _position++;
        }

        /// <summary>Takes a sign if there is one. True for a minus.</summary>
        public bool ReadMinus()
        {
            char c = Next;
            bool minus = c is '-' or '\u2212';
            if (minus || c == '+')
                _position++;
            return minus;
        }

        /// <summary>A field of that many digits, or -1.</summary>
        public int ReadDigits(int count)
        {
            int value = 0;
            for (; count > 0; count--)
            {
                if (!AtDigit)
                    return -1;
                value = value * 10 + (_chars[_position++] - '0');
            }

            return value;
        }

        /// <summary>
        /// Takes the unit that follows a number, with the blanks around it. It comes in lower case, with every
        /// look-alike of the degree, minute and second marks as d, ' and ".
        /// </summary>
        public string ReadUnit()
        {
            SkipBlanks();
            int start = _position;
            for (char c = UnitLetter(Next); c != '\0'; c = UnitLetter(Next))
                _chars[_position++] = c;
            if (_position == start)
                return "";
            string unit = new string(_chars, start, _position - start);
            SkipBlanks();
            return unit;
        }

        public bool TryReadSignedNumber(out double value)
        {
            bool minus = ReadMinus();
            if (!TryReadNumber(out value))
                return false;
            if (minus)
                value = 0 - value;
            return true;
        }

        /// <summary>A number below 1e15, without a sign. Digits after the eighteenth are dropped.</summary>
        public bool TryReadNumber(out double value)
        {
            value = 0;
            char[] chars = _chars;
            int start = _position;
            int point = -1;
            long digits = 0;
            int dropped = 0;
            int i = start;
            for (; i < chars.Length; i++)
            {
                char c = chars[i];
                if (c >= '0' && c <= '9')
                {
                    if (digits < 100_000_000_000_000_000)
                        digits = digits * 10 + (c - '0');
                    else
                        dropped++;
                }
                else if (point < 0 && (c == '.' || c == ','))
                {
                    point = i;
                }
                else
                {
                    break;
                }
            }

            _position = i;
            HadFraction = point >= 0;
            if (i - start == (point < 0 ? 0 : 1))
                return Fail("a number is missing");
            int decimals = point < 0 ? 0 : i - point - 1;
            if (decimals == 3 && chars[point] == ',' && point > start && point - start <= 3 && chars[start] != '0')
                return Fail("the comma could mark thousands or decimals, so use a decimal point");

            int exponent = dropped - decimals;
            if (Next is 'e' or 'E')
                exponent += ReadExponent();
            if (digits == 0)
                return true;
            value = exponent > 15 ? Limit : exponent >= 0 ? digits * Kernels.PowerOfTen(exponent) : Divide(digits, -exponent);
            return value < Limit || Fail("the number is too large");
        }

        private static char UnitLetter(char c) => c switch
        {
            >= 'a' and <= 'z' => c,
            >= 'A' and <= 'Z' => (char)(c + ('a' - 'A')),
            '°' or 'º' or '˚' => 'd',
            '\'' or '′' or '’' or '‘' or '´' => '\'',
            '"' or '″' or '”' or '“' => '"',
            'ᵍ' => 'g',
            _ => '\0',
        };

        /// <summary>digits / 10^decimals, rounded once.</summary>
        private static double Divide(long digits, int decimals)
        {
            if (digits < 1L << 53 && decimals <= 22)
                return digits / Kernels.PowerOfTen(decimals);
            if (decimals > 350)
                return 0;

            // One of the two is not an exact double, so carry each quotient's remainder along.
            double high = digits;
            double low = digits - (long)high;
            for (; decimals > 0; decimals -= 22)
            {
                double power = Kernels.PowerOfTen(Maths.Min(decimals, 22));
                double quotient = high / power;
                low = (high - quotient * power - Kernels.ProductError(quotient, power) + low) / power;
                high = quotient;
            }

            return high + low;
        }

        /// <summary>Takes e and a whole number. An e without digits is left for the caller to refuse.</summary>
        private int ReadExponent()
        {
            int start = _position++;
            bool minus = ReadMinus();
            if (!AtDigit)
            {
                _position = start;
                return 0;
            }

            HadFraction = true;
            int exponent = 0;
            while (AtDigit)
                exponent = Maths.Min(exponent * 10 + ReadDigits(1), 100_000_000);
            return minus ? -exponent : exponent;
        }

        private bool Fail(string fault)
        {
            Fault = fault;
            return false;
        }
    }
}
