namespace Alidade.Panel
{
    /// <summary>Puts keys in the place of the serial commands that a refusal or a notice names.</summary>
    public static class KeyAdvice
    {
        /// <summary>Pairs of what the serial line says and what the display says.</summary>
        public const string Pairs =
            "Enter: station id=NAME hi=HEIGHT|On the first screen press # 1."
            + "|See point list, or enter it with point add.|Menu 5 lists and adds points."
            + "|At a known height enter: baro start id=NAME temp=AIR|Start one at a known height: B B 1 on the first screen."
            + "|Enter set, then calibrate.|Say what is fitted with # 8 2, then calibrate with # 4 6."
            + "|Enter finish|Press A to finish"
            + "|Read all three again, or add force=yes.|Read all three again."
            + "|add replace=yes|set the field replace to yes"
            + "|or enter job open|or open it with # 6 2"
            + "|Use station fix, point add or point delete instead.|Correct it under # 9, station or point.";

        public static string For(string advice)
        {
            string[] pairs = Pairs.Split('|');
            for (int i = 0; i < pairs.Length; i += 2)
                advice = Replace(advice, pairs[i], pairs[i + 1]);
            return advice;
        }

        internal static string Replace(string text, string old, string fresh)
        {
            int at = text.IndexOf(old);
            return at < 0 ? text : text.Substring(0, at) + fresh + text.Substring(at + old.Length);
        }
    }
}
