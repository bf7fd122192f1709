namespace Alidade.Panel
{
    /// <summary>A list of items, each one or more rows, read a page at a time with the up and down keys.</summary>
    public abstract class PagedScreen : Screen
    {
        private const int RowsPerItem = 64;

        // Where each page starts, as item × 64 + row. The next is known once a page has been drawn.
        private readonly short[] _starts = new short[64];
        private int _page;
        private bool _hasMore;

        protected abstract string Title { get; }

        protected abstract int ItemCount { get; }

        protected virtual string Hints => "D ok";

        public override void Draw(Canvas canvas)
        {
            int item = _starts[_page] / RowsPerItem;
            int line = _starts[_page] % RowsPerItem;
            for (int row = 1; row <= BodyRows && item < ItemCount;)
            {
                string[] lines = Lines(item);
                for (; line < lines.Length && row <= BodyRows; line++)
                    canvas.Text(row++, 0, lines[line]);
                if (line < lines.Length)
                    break;
                item++;
                line = 0;
            }

            _hasMore = item < ItemCount && _page + 1 < _starts.Length;
            if (_hasMore)
                _starts[_page + 1] = (short)((item * RowsPerItem) + line);
            Frame(canvas, Title, Hints);
            canvas.TextRight(7, (_page > 0 ? "A↑" : "") + (_hasMore ? " B↓" : ""));
        }

        public override void Press(char key)
        {
            if (key == Key.Up && _page > 0)
                _page--;
            else if (key == Key.Down && _hasMore)
                _page++;
            else if (key == Key.Enter || key == Key.Back)
                Close();
        }

        protected abstract string[] Lines(int item);
    }
}
