namespace Alidade.Storage
{
    /// <summary>What checking one page found.</summary>
    public sealed class PageCheck
    {
        public int LostCount { get; private set; }

        public int FirstLost { get; private set; }

        public int LastLost { get; private set; }

        /// <summary>A header or the trailer is damaged, but no record is lost by it.</summary>
        public bool IsMended { get; internal set; }

        internal void AddLost(int firstSeq, int lastSeq)
        {
            if (lastSeq < firstSeq)
                return;
            if (LostCount == 0)
                FirstLost = firstSeq;
            LastLost = lastSeq;
            LostCount += lastSeq - firstSeq + 1;
        }
    }
}
