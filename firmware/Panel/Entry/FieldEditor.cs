using Alidade.Commands;

namespace Alidade.Panel
{
    /// <summary>Turns keys into one value of a form.</summary>
    internal abstract class FieldEditor
    {
        /// <summary>What has been typed.</summary>
        public string Text { get; protected set; } = "";

        public virtual string Shown => Text;

        /// <summary>The value as a command takes it.</summary>
        public virtual string Value => Text;

        public virtual string Unit => "";

        public abstract string Hints { get; }

        /// <summary>It has all the digits that it can take, so the form moves on.</summary>
        public virtual bool IsFull => false;

        public static FieldEditor For(Parameter parameter, string text, FrontPanel panel)
        {
            string kind = parameter.Kind;
            FieldEditor editor;
            if (kind is "name" or "text")
                editor = new NameEditor(panel, kind == "name");
            else if (kind == "flag" || kind.IndexOf('|') >= 0)
                editor = new ChoiceEditor(kind == "flag" ? "yes|no" : kind);
            else if (kind == "time" || (kind == "length" && parameter.Key is "upper" or "middle" or "lower"))
                editor = new DigitsEditor(kind == "time", panel.Field.Settings.LengthUnit);
            else
                editor = new NumberEditor(kind, panel.Field.Settings);
            editor.Text = text;
            return editor;
        }

        /// <summary>A digit, the star, the hash, or the back key while there is something to erase.</summary>
        public abstract void Press(char key);

        protected void Erase() => Text = Text.Length > 1 ? Text.Substring(0, Text.Length - 1) : "";

        protected void Add(char letter, int most) => Text += Text.Length < most ? new string(letter, 1) : "";

        protected void ToggleMinus() => Text = Text.IndexOf('-') != 0 ? "-" + Text : Text.Length > 1 ? Text.Substring(1) : "";
    }
}
