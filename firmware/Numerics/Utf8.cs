namespace Alidade.Numerics
{
    /// <summary>UTF-8, for which the device's mscorlib has no class. <see cref="TextBuffer"/> encodes.</summary>
    public static class Utf8
    {
        /// <summary>Null if the bytes are not valid UTF-8, or hold a NUL, at which the device would cut the string.</summary>
        public static string? Decode(byte[] bytes, int start, int count)
        {
            if (count == 0)
                return "";

            char[] chars = new char[count];
            int length = 0;
            int end = start + count;
            while (start < end)
            {
                int code = bytes[start++];
                if (code >= 0x80)
                {
                    int more = code >= 0xF0 ? 3 : code >= 0xE0 ? 2 : 1;
                    if (code < 0xC2 || code > 0xF4 || start + more > end)
                        return null;
                    code = DecodeSequence(code, bytes, start, more);
                    start += more;
                    if (code >= 0x10000)
                    {
                        chars[length++] = (char)(0xD800 + ((code - 0x10000) >> 10));
                        code = 0xDC00 + (code & 0x3FF);
                    }
                }

                if (code == 0)
                    return null;
                chars[length++] = (char)code;
            }

            return new string(chars, 0, length);
        }

        /// <summary>How many bytes <see cref="TextBuffer.Append(string)"/> would add.</summary>
        public static int ByteCount(string text)
        {
            char[] chars = text.ToCharArray();
            int count = chars.Length;
            for (int i = 0; i < chars.Length; i++)
            {
                if (chars[i] < 0x80)
                    continue;
                count += chars[i] < 0x800 ? 1 : 2;
                if (IsPairAt(chars, i))
                    i++;
            }

            return count;
        }

        internal static bool IsPairAt(char[] chars, int i) =>
            (chars[i] & 0xFC00) == 0xD800 && i + 1 < chars.Length && (chars[i + 1] & 0xFC00) == 0xDC00;

        /// <summary>The code point, or 0 for a broken or overlong sequence, a surrogate or one past Unicode's end.</summary>
        private static int DecodeSequence(int first, byte[] bytes, int start, int more)
        {
            int code = first & (0x3F >> more);
            for (int i = start; i < start + more; i++)
            {
                if ((bytes[i] & 0xC0) != 0x80)
                    return 0;
                code = (code << 6) | (bytes[i] & 0x3F);
            }

            int least = more == 1 ? 0x80 : more == 2 ? 0x800 : 0x10000;
            return code < least || code > 0x10FFFF || (code >= 0xD800 && code <= 0xDFFF) ? 0 : code;
        }
    }
}
