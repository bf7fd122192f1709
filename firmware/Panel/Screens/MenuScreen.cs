using Alidade.Numerics;

namespace Alidade.Panel
{
    public delegate void MenuChoice(int index);

    /// <summary>A list to choose from, with the arrow keys and enter, or at once by a digit.</summary>
    public sealed class MenuScreen : Screen
    {
        private readonly string _title;
        private readonly string[] _items;
        private readonly MenuChoice _choose;
        private int _selected;

        public MenuScreen(string title, string[] items, MenuChoice choose)
        {
            _title = title;
            _items = items;
            _choose = choose;
        }

        public override void Draw(Canvas canvas)
        {
            int first = _selected / BodyRows * BodyRows;
            Frame(canvas, _title, "D open  C back");
            canvas.TextRight(7, (first > 0 ? "A↑" : "") + (first + BodyRows < _items.Length ? " B↓" : ""));
            for (int i = first; i < _items.Length && i < first + BodyRows; i++)
            {
                int row = 1 + i - first;
                canvas.Text(row, 0, (i < 9 ? NumberText.Integer(i + 1) : " ") + (i == _selected ? ">" : ""));
                canvas.Box(row, 1, 2, Canvas.Columns - 2, _items[i]);
            }
        }

        public override void Press(char key)
        {
            if (key == Key.Back)
                Close();
            else if (key == Key.Hash)
                Panel.Return(Panel.Home);
            else if ((key == Key.Up || key == Key.Down) && _items.Length > 0)
                _selected = (_selected + (key == Key.Down ? 1 : _items.Length - 1)) % _items.Length;
            else if (key == Key.Enter && _items.Length > 0)
                _choose(_selected);
            else if (key >= '1' && key <= '9' && key - '1' < _items.Length)
                _choose(_selected = key - '1');
        }
    }
}
