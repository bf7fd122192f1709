namespace Alidade.Protocols
{
    internal static class Hex
    {
        /// <summary>The value of two lower-case hexadecimal digits, or −1.</summary>
        public static int ByteAt(string text, int at)
        {
            const string Digits = "0123456789abcdef";
            int high = Digits.IndexOf(text[at]);
            int low = Digits.IndexOf(text[at + 1]);
            return high < 0 || low < 0 ? -1 : (high << 4) | low;
        }
    }
}
