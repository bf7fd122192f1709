using System;

namespace Alidade.Numerics
{
    /// <summary>Text built up as UTF-8 in a reusable array. Numbers and characters are appended without allocating.</summary>
    public sealed class TextBuffer
    {
        /// <summary>The text is the first <see cref="Length"/> of these. A larger array replaces it when it is full.</summary>
        public byte[] Bytes;

        /// <summary>In bytes. Set it lower to take text back.</summary>
        public int Length;

        public TextBuffer(int capacity)
        {
            Bytes = new byte[capacity];
        }

        public void Clear() => Length = 0;

        public void Append(string text)
        {
            // Indexing a string walks it from the start on the device; this copy is native.
            char[] chars = text.ToCharArray();
            int count = chars.Length;
            byte[] bytes = Reserve(count);
            int start = Length;
            for (int i = 0; i < count; i++)
            {
                char c = chars[i];
                if (c >= 0x80)
                {
                    Length = start + i;
                    AppendAny(chars, i);
                    return;
                }

                bytes[start + i] = (byte)c;
            }

            Length = start + count;
        }

        /// <summary>Half a surrogate pair becomes U+FFFD.</summary>
        public void Append(char c)
        {
            if (c >= 0x80)
            {
                AppendCodePoint(c);
                return;
            }

            if (Length >= Bytes.Length)
                Reserve(1);
            Bytes[Length++] = (byte)c;
        }

        public void AppendInteger(long value)
        {
            if (value == long.MinValue)
            {
                Append("-9223372036854775808");
                return;
            }

            if (value < 0)
            {
                Append('-');
                value = -value;
            }

            AppendDigits(value, value < 10 ? 1 : value < 100 ? 2 : value < 1000 ? 3 : CountDigits(value));
        }

        /// <summary>
        /// The double's exact value rounded once to 0 to 12 decimals, halves away from zero. A result of zero has no sign.
        /// Throws, appending nothing, on NaN and from ±1e18.
        /// </summary>
        public void AppendFixed(double value, int decimals)
        {
            if (decimals < 0 || decimals > 12)
                throw new ArgumentOutOfRangeException(nameof(decimals));
            if (double.IsNaN(value) || value >= 1e18 || value <= -1e18)
                throw new ArgumentOutOfRangeException(nameof(value));

            double scale = Kernels.PowerOfTen(decimals);
            long whole = SplitRounded(value < 0 ? -value : value, scale, out long fraction);
            if (value < 0 && (whole != 0 || fraction != 0))
                Append('-');
            AppendInteger(whole);
            if (decimals == 0)
                return;
            Append('.');
            AppendDigits(fraction, decimals);
        }

        /// <summary>The lowest <paramref name="digits"/> hexadecimal digits, in lower case.</summary>
        public void AppendHex(uint value, int digits)
        {
            if (digits < 0)
                throw new ArgumentOutOfRangeException(nameof(digits));
            byte[] bytes = Reserve(digits);
            int start = Length;
            Length += digits;
            for (int i = Length - 1; i >= start; i--)
            {
                int digit = (int)(value & 15);
                bytes[i] = (byte)(digit < 10 ? digit + '0' : digit + ('a' - 10));
                value >>= 4;
            }
        }

        /// <summary>If the bytes are not valid text, each one outside printable ASCII shows as a question mark.</summary>
        public override string ToString()
        {
            string? text = Utf8.Decode(Bytes, 0, Length);
            if (text is not null)
                return text;
            char[] chars = new char[Length];
            for (int i = 0; i < chars.Length; i++)
                chars[i] = Bytes[i] >= ' ' && Bytes[i] <= '~' ? (char)Bytes[i] : '?';
            return new string(chars);
        }

        /// <summary>Rounds a size to whole + fraction / scale, where the fraction is below the scale.</summary>
        internal static long SplitRounded(double size, double scale, out long fraction)
        {
            // Taking the whole part off first is exact, so a large coordinate keeps its decimals.
            long whole = (long)size;
            size -= whole;
            double scaled = size * scale;
            long units = (long)scaled;
            scaled -= units;

            // A product that was rounded up to a half is no tie.
            if (scaled > 0.5 || (scaled == 0.5 && Kernels.ProductError(size, scale) >= 0))
                units++;
            if (units < scale)
            {
                fraction = units;
                return whole;
            }

            fraction = 0;
            return whole + 1;
        }

        /// <summary>A number that is not negative, padded with zeros to <paramref name="width"/> digits.</summary>
        internal void AppendDigits(long value, int width)
        {
            int start = Length;
            int i = start + width;
            byte[] bytes = i > Bytes.Length ? Reserve(width) : Bytes;
            Length = i;
            while (i > start)
            {
                bytes[--i] = (byte)((int)(value % 10) + '0');
                value /= 10;
            }
        }

        private static int CountDigits(long value)
        {
            int digits = 4;
            for (value /= 10000; value != 0; value /= 10)
                digits++;
            return digits;
        }

        private void AppendAny(char[] chars, int start)
        {
            for (int i = start; i < chars.Length; i++)
            {
                if (Utf8.IsPairAt(chars, i))
                    AppendCodePoint(0x10000 + ((chars[i] - 0xD800) << 10) + (chars[++i] - 0xDC00));
                else
                    Append(chars[i]);
            }
        }

        private void AppendCodePoint(int code)
        {
            if (code >= 0xD800 && code <= 0xDFFF)
                code = 0xFFFD;
            int count = code < 0x800 ? 2 : code < 0x10000 ? 3 : 4;
            byte[] bytes = Reserve(count);
            for (int i = count - 1; i > 0; i--)
            {
                bytes[Length + i] = (byte)(0x80 | (code & 0x3F));
                code >>= 6;
            }

            // The first byte starts with as many ones as the sequence has bytes.
            bytes[Length] = (byte)(((0xF00 >> count) & 0xF0) | code);
            Length += count;
        }

        private byte[] Reserve(int count)
        {
            if (Length + count > Bytes.Length)
            {
                // Grow by half, not double: the heap is small.
                byte[] larger = new byte[Length + count + Bytes.Length / 2];
                Array.Copy(Bytes, larger, Length);
                Bytes = larger;
            }

            return Bytes;
        }
    }
}
