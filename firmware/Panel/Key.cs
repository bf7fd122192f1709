namespace Alidade.Panel
{
    /// <summary>The keys by what is printed on them. The digits are themselves.</summary>
    public static class Key
    {
        /// <summary>The keypad, row by row.</summary>
        public const string Legends = "123A456B789C*0#D";
        public const char Up = 'A';
        public const char Down = 'B';
        public const char Back = 'C';
        public const char Enter = 'D';

        /// <summary>Undo, or the decimal point in a number.</summary>
        public const char Star = '*';

        /// <summary>The menu, or the minus sign in a number.</summary>
        public const char Hash = '#';

        /// <summary>What tapping each digit gives in a name, from 0 to 9, with a bar between.</summary>
        public const string Taps = " 0|-._/1|ABC2|DEF3|GHI4|JKL5|MNO6|PQRS7|TUV8|WXYZ9";

        public static bool IsDigit(char key) => key >= '0' && key <= '9';
    }
}
