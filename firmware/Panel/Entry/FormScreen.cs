using Alidade.Commands;
using Alidade.Numerics;

namespace Alidade.Panel
{
    public delegate void FormSubmitted(Request request);

    /// <summary>Asks for the values of a usage, one field at a time.</summary>
    public sealed class FormScreen : Screen
    {
        private readonly string _title;
        private readonly string[] _purpose;
        private readonly Parameter[] _parameters;
        private readonly string[] _values;
        private readonly FormSubmitted _submit;
        private FieldEditor? _editor;
        private int _index;

        /// <summary>The request that it makes begins with <paramref name="words"/>.</summary>
        public FormScreen(string title, string purpose, string usage, string words, FormSubmitted submit)
        {
            _title = title;
            _purpose = TextLayout.Wrap(purpose, Canvas.Columns);
            Words = words;
            _submit = submit;
            _parameters = Parameter.Parse(usage);
            _values = new string[_parameters.Length];
            for (int i = 0; i < _values.Length; i++)
                _values[i] = "";
        }

        /// <summary>The command that it asks for.</summary>
        public string Words { get; }

        private FieldEditor Editor => _editor ??= FieldEditor.For(_parameters[_index], _values[_index], Panel);

        public void Suggest(int index, string? value) => _values[index] = value ?? "";

        public override void Draw(Canvas canvas)
        {
            if (_parameters.Length == 0)
            {
                Frame(canvas, _title, "D do it  C back");
                canvas.Box(1, BodyRows, 0, _purpose);
                return;
            }

            Parameter parameter = _parameters[_index];
            Frame(canvas, _title, Editor.Hints);
            string place = NumberText.Integer(_index + 1) + "/" + NumberText.Integer(_parameters.Length);
            string label = parameter.Key + (Editor.Unit.Length == 0 ? "" : ", " + Editor.Unit);
            canvas.Box(1, 1, 0, Canvas.Columns - 1 - place.Length, parameter.IsOptional ? "(" + label + ")" : label);
            canvas.TextRight(1, place);

            // Cut into even rows, so that the cursor does not jump about as words wrap.
            string shown = Editor.Shown + "_";
            int row = 2;
            for (int at = 0; at < shown.Length; at += Canvas.Columns)
                canvas.Text(row++, 0, shown.Substring(at, Maths.Min(Canvas.Columns, shown.Length - at)));
            if (parameter.Kind.IndexOf('|') >= 0)
                canvas.Box(4, 3, 0, Canvas.Columns, parameter.Kind);
            else if (row <= 4)
                canvas.Box(4, 3, 0, _purpose);
        }

        public override void Press(char key)
        {
            if (_parameters.Length == 0)
            {
                if (key == Key.Enter)
                    Submit();
                else if (key == Key.Back)
                    Close();
            }
            else if (key == Key.Up || key == Key.Down)
            {
                MoveTo((_index + (key == Key.Down ? 1 : _parameters.Length - 1)) % _parameters.Length);
            }
            else if (key == Key.Enter)
            {
                if (Editor.Text.Length > 0 && _index + 1 < _parameters.Length)
                    MoveTo(_index + 1);
                else
                    Submit();
            }
            else if (key == Key.Back && Editor.Text.Length == 0)
            {
                Close();
            }
            else
            {
                Editor.Press(key);
                if (Editor.IsFull && _index + 1 < _parameters.Length)
                    MoveTo(_index + 1);
            }
        }

        // Only a form that reads the circles is sent by the trigger. Any other keeps what is typed, and waits.
        public override bool TakeTrigger()
        {
            if (Words is "shot" or "take" or "backsight")
                Submit();
            return true;
        }

        private void MoveTo(int index)
        {
            if (_editor != null)
                _values[_index] = _editor.Text;
            _index = index;
            _editor = null;
        }

        private void Submit()
        {
            MoveTo(_index);
            var request = Request.Parse(Words);
            for (int i = 0; i < _parameters.Length; i++)
            {
                if (_values[i].Length > 0)
                {
                    request.Add(_parameters[i].Key, FieldEditor.For(_parameters[i], _values[i], Panel).Value);
                }
                else if (!_parameters[i].IsOptional)
                {
                    MoveTo(i);
                    return;
                }
            }

            _submit(request);
        }
    }
}
