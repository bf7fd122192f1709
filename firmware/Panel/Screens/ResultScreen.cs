namespace Alidade.Panel
{
    /// <summary>What a command reported, with its refusal or its warnings first.</summary>
    public sealed class ResultScreen : PagedScreen
    {
        private readonly string _outcome;
        private readonly string? _refusal;
        private readonly Readout _heard;

        public ResultScreen(string outcome, string? refusal, Readout heard)
        {
            _outcome = outcome;
            _refusal = refusal;
            _heard = heard;
        }

        protected override string Title => _heard.Count > 0 && _refusal == null ? _outcome + ": " + _heard.Text(0, Settings) : _outcome;

        protected override int ItemCount => _heard.Count + (_heard.IsPartial ? 2 : 1);

        // The next shot can be typed, or this one undone, straight from a result. A refusal has to be acknowledged.
        public override void Press(char key)
        {
            if (_refusal == null && Parent is HomeScreen or ProgramScreen && (Key.IsDigit(key) || key == Key.Star || key == Key.Hash))
            {
                Close();
                Panel.Current.Load();
                Panel.Current.Press(key);
            }
            else
            {
                base.Press(key);
            }
        }

        protected override string[] Lines(int item)
        {
            if (item == 0)
                return TextLayout.Wrap(_refusal ?? (_heard.Warnings.Length > 1 ? "! " + _heard.Warnings.Trim(',') : ""), Canvas.Columns);
            if (--item == _heard.Count)
                return TextLayout.Wrap("More is on the serial line.", Canvas.Columns);
            string key = _heard.Key(item);
            string text = _heard.Text(item, Settings);
            if (key.Length == 0)
                return TextLayout.Wrap(item == 0 && _refusal == null ? "" : "-- " + text + " --", Canvas.Columns);
            return key == "text" ? TextLayout.Wrap(text, Canvas.Columns) : TextLayout.Pair(key, text);
        }
    }
}
