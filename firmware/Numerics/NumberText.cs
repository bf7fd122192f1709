namespace Alidade.Numerics
{
    /// <summary>Plain numbers to and from text, alike on the device and the desktop.</summary>
    public static class NumberText
    {
        /// <summary>
        /// Reads a number below 1e15 in size. A decimal comma is accepted where it cannot be a thousands separator:
        /// 1,5 and 0,125, but not 1,234.
        /// </summary>
        public static bool TryParse(string text, out double value)
        {
            var scanner = new TextScanner(text);
            if (scanner.TryReadSignedNumber(out value))
            {
                scanner.SkipBlanks();
                if (scanner.AtEnd)
                    return true;
            }

            value = 0;
            return false;
        }

        /// <inheritdoc cref="TextBuffer.AppendFixed"/>
        public static string Fixed(double value, int decimals)
        {
            var text = new TextBuffer(20);
            text.AppendFixed(value, decimals);
            return text.ToString();
        }

#pragma warning disable CA1720 // It names the form of the text, not a type.
        public static string Integer(long value)
#pragma warning restore CA1720
        {
            var text = new TextBuffer(20);
            text.AppendInteger(value);
            return text.ToString();
        }
    }
}
