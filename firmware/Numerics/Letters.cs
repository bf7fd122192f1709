namespace Alidade.Numerics
{
    /// <summary>Letter case and trimming. The framework's own treat other letters than ASCII differently on the device.</summary>
    public static class Letters
    {
        // Beside the plain blanks: those that come with pasted text, and the byte order mark at the start of a file.
        private static readonly char[] Blanks = (" \t\n\v\f\r\u00A0\u202F\u3000\uFEFF"
            + "\u2000\u2001\u2002\u2003\u2004\u2005\u2006\u2007\u2008\u2009\u200A\u200B").ToCharArray();

        /// <summary>Changes only A to Z.</summary>
        public static string Lower(string text) => Shift(text, 'A', 'Z', 'a' - 'A');

        /// <summary>Changes only a to z.</summary>
        public static string Upper(string text) => Shift(text, 'a', 'z', 'A' - 'a');

        public static string Trim(string text) => text.Trim(Blanks);

        private static string Shift(string text, char first, char last, int by)
        {
            char[] letters = text.ToCharArray();
            bool changed = false;
            for (int i = 0; i < letters.Length; i++)
            {
                if (letters[i] <= last && letters[i] >= first)
                {
                    letters[i] = (char)(letters[i] + by);
                    changed = true;
                }
            }

            return changed ? new string(letters) : text;
        }
    }
}
