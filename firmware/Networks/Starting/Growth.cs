namespace Alidade.Networks
{
    /// <summary>
    /// Places point after point in a sketch, in whatever order works. A glancing cut is used only when nothing else is left.
    /// </summary>
    internal sealed class Growth
    {
        private readonly Network _network;
        private readonly Sketch _sketch;
        private readonly bool[] _wanted;
        private PointSearch? _search;
        private int _point = -1;
        private int _sinceLastPlaced;

        public Growth(Network network, Sketch sketch, bool[] wanted)
        {
            _network = network;
            _sketch = sketch;
            _wanted = wanted;
        }

        /// <summary>How far the points that it placed are from their loci, in metres in all.</summary>
        public double Miss { get; private set; }

        /// <summary>Whether any of them had a locus to spare, so that the miss means something.</summary>
        public bool IsChecked { get; private set; }

        public bool Advance()
        {
            int count = _wanted.Length;
            while (_search == null)
            {
                if (_sinceLastPlaced++ >= 2 * count)
                    return false;
                _point = (_point + 1) % count;
                if (_wanted[_point] && !_sketch.Has(_point))
                    _search = new PointSearch(_network, _sketch, _point);
            }

            if (_search.Advance())
                return true;
            if (_search.Best != null && (_search.IsFirm || _sinceLastPlaced > count))
            {
                _sketch.Put(_point, _search.Best);
                Miss += _search.Miss;
                IsChecked |= _search.IsChecked;
                _sinceLastPlaced = 0;
            }

            _search = null;
            return true;
        }
    }
}
