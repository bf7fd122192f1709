using Alidade.Instrument;
using Alidade.Storage;

namespace Alidade.Panel
{
    /// <summary>
    /// A name or a text. The hash steps from digits to capitals to small letters, which are tapped out as on a telephone.
    /// With digits on, the star offers the job's typed points in turn.
    /// </summary>
    internal sealed class NameEditor : FieldEditor
    {
        // Long, for gloves. The star moves on at once.
        private const int TapMs = 1500;

        private readonly FrontPanel _panel;
        private readonly int _most;
        private int _mode;
        private char _lastKey;
        private int _taps;
        private long _tappedMs;
        private int _offeredSeq = Journal.Newest;

        public NameEditor(FrontPanel panel, bool isName)
        {
            _panel = panel;
            _most = isName ? PointNames.MaxLength : 100;
        }

        public override string Hints => _mode == 0 ? "#ABC *known D next" : _mode == 1 ? "#abc *move on D next" : "#123 *move on D next";

        public override void Press(char key)
        {
            bool isAgain = key == _lastKey && _panel.NowMs - _tappedMs < TapMs;
            _lastKey = key;
            _tappedMs = _panel.NowMs;
            if (key == Key.Back)
                Erase();
            else if (key == Key.Hash)
                _mode = (_mode + 1) % 3;
            else if (key == Key.Star && _mode == 0)
                OfferKnownPoint();
            else if (Key.IsDigit(key) && _mode == 0)
                Add(key, _most);
            else if (Key.IsDigit(key))
                Tap(Key.Taps.Split('|')[key - '0'], isAgain);
        }

        private void Tap(string letters, bool isAgain)
        {
            if (isAgain)
                Erase();
            _taps = isAgain ? _taps + 1 : 0;
            char letter = letters[_taps % letters.Length];
            Add(_mode == 2 && letter >= 'A' && letter <= 'Z' ? (char)(letter + 'a' - 'A') : letter, _most);
        }

        private void OfferKnownPoint()
        {
            Record? point = _panel.Field.Journal.Find(1 << RecordKind.Point, RecordKey.Any, null, _offeredSeq);
            _offeredSeq = point == null ? Journal.Newest : point.Seq;
            Text = point?.Name ?? "";
        }
    }
}
