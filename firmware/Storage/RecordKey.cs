namespace Alidade.Storage
{
    /// <summary>The 16-bit keys that the journal indexes. They are stored, so these formulas are part of the format.</summary>
    public static class RecordKey
    {
        public const int Any = -1;

        /// <summary>Records that give a name its coordinates.</summary>
        public static int OfPoint(string name) => OfName(name, 0);

        /// <summary>Records that give a height to a point which has only north and east.</summary>
        public static int OfHeight(string name) => OfName(name, 1);

        /// <summary>Records that only look at a point.</summary>
        public static int OfSight(string name) => OfName(name, 2);

        /// <summary>Records that belong to the record with this seq. No two seqs share a key.</summary>
        public static int OfOwner(int seq) => ((seq * 25173) + 13849) & 0xFFFF;

        internal static bool IsOfName(int key, string name) => key == OfPoint(name) || key == OfHeight(name) || key == OfSight(name);

        private static int OfName(string name, int salt)
        {
            char[] letters = name.ToCharArray();
            int hash = 0x1D0F + (salt * 0x3571);
            for (int i = 0; i < letters.Length; i++)
            {
                hash = ((hash ^ letters[i]) * 25173) & 0xFFFF;
                hash ^= hash >> 7;
            }

            return hash;
        }
    }
}
