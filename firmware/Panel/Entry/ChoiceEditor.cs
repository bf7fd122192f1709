namespace Alidade.Panel
{
    /// <summary>One of a few words: the star steps through them, and a digit picks one by its place.</summary>
    internal sealed class ChoiceEditor : FieldEditor
    {
        private readonly string[] _words;

        public ChoiceEditor(string words)
        {
            _words = words.Split('|');
        }

        public override string Hints => "* choose  D next";

        public override void Press(char key)
        {
            int chosen = _words.Length - 1;
            while (chosen >= 0 && _words[chosen] != Text)
                chosen--;
            if (key == Key.Back)
                Text = "";
            else if (key == Key.Star)
                Text = _words[(chosen + 1) % _words.Length];
            else if (key >= '1' && key - '1' < _words.Length)
                Text = _words[key - '1'];
        }
    }
}
