using Alidade.Numerics;

namespace Alidade.Panel
{
    /// <summary>A value that is typed as a fixed run of digits: a staff reading, or a date and time.</summary>
    internal sealed class DigitsEditor : FieldEditor
    {
        private const string TimePattern = "YYYY-MM-DD hh:mm";

        private readonly bool _isTime;
        private readonly LengthUnit _unit;

        public DigitsEditor(bool isTime, LengthUnit unit)
        {
            _isTime = isTime;
            _unit = unit;
        }

        public override string Unit => _isTime ? "UTC" : _unit == LengthUnit.Feet ? "ft/100" : "mm";

        public override string Hints => _isTime ? TimePattern : "4 digits  # minus";

        public override bool IsFull => _isTime ? Text.Length == TimePattern.Length : Digits.Length == 4;

        public override string Value => _isTime || Digits.Length == 0
            ? Text
            : (Text[0] == '-' ? "-" : "") + StadiaScreen.AsLength(new string('0', 4 - Digits.Length) + Digits, _unit);

        private string Digits => Text.TrimStart('-');

        public override void Press(char key)
        {
            if (key == Key.Back)
            {
                Erase();
            }
            else if (key == Key.Hash && !_isTime)
            {
                ToggleMinus();
            }
            else if (Key.IsDigit(key) && !IsFull)
            {
                if (_isTime && TimePattern[Text.Length] < 'A')
                    Add(TimePattern[Text.Length], TimePattern.Length);
                Add(key, TimePattern.Length);
            }
        }
    }
}
