using Alidade.Numerics;
using Alidade.Storage;

namespace Alidade.Panel
{
    /// <summary>A number in the user's unit, an angle in degrees, minutes and seconds, or a list of numbers.</summary>
    internal sealed class NumberEditor : FieldEditor
    {
        private readonly bool _isList;
        private readonly bool _isDms;

        public NumberEditor(string kind, Settings settings)
        {
            _isList = kind == "list";
            _isDms = kind == "angle" && settings.AngleUnit == AngleUnit.Dms;
            Unit = kind switch
            {
                "length" => settings.LengthUnit == LengthUnit.Feet ? "ft" : "m",
                "angle" => settings.AngleUnit == AngleUnit.Gon ? "gon" : "°",
                "pressure" => settings.PressureUnit == PressureUnit.Hpa ? "hPa" : "mmHg",
                "celsius" => "°C",
                _ => "",
            };
        }

        public override string Unit { get; }

        public override string Hints => _isList ? "*point #comma,minus" : _isDms ? "*°'. #minus D next" : "*point #minus D next";

        public override void Press(char key)
        {
            int most = _isList ? 100 : 20;
            if (key == Key.Back)
                Erase();
            else if (key == Key.Star)
                Add(!_isDms || Text.IndexOf('\'') >= 0 ? '.' : Text.IndexOf('°') >= 0 ? '\'' : '°', most);
            else if (key != Key.Hash)
                Add(key, most);
            else if (_isList)
                Add(Text.Length == 0 || Text[Text.Length - 1] == ',' ? '-' : ',', most);
            else
                ToggleMinus();
        }
    }
}
