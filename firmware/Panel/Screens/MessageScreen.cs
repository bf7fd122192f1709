namespace Alidade.Panel
{
    public sealed class MessageScreen : PagedScreen
    {
        private readonly string[] _lines;

        public MessageScreen(string title, string text)
        {
            Title = title;
            _lines = TextLayout.Wrap(text, Canvas.Columns);
        }

        protected override string Title { get; }

        protected override int ItemCount => 1;

        protected override string[] Lines(int item) => _lines;
    }
}
