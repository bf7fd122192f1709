using Alidade.Commands;
using Alidade.Instrument;
using Alidade.Numerics;

namespace Alidade.Panel
{
    /// <summary>Any guided program: its prompt, and an arrow where it says which way to turn.</summary>
    public sealed class ProgramScreen : Screen
    {
        private const double OnLineDegrees = 0.003;

        private readonly Guidance _guidance = new();
        private Prompt? _prompt;
        private string[] _lines = new string[0];
        private bool _needsValues;
        private Parameter? _choice;

        public override int RefreshMs => _prompt != null && _prompt.Sensing == Sensing.Circles ? 250 : 0;

        private ProgramRunner Programs => Panel.Runner.Programs;

        public override void Load()
        {
            _prompt = Programs.Current?.Next();
            if (_prompt == null)
            {
                Panel.Return(Panel.Home);
                return;
            }

            _lines = TextLayout.Wrap(
                Programs.IsSolved ? "Keep this result? B goes on measuring, and A shows it again." : _prompt.Text, Canvas.Columns);
            Parameter[] parameters = Parameter.Parse(_prompt.Usage);
            _needsValues = _prompt.Sensing == Sensing.Nothing && parameters.Length > 0;
            _choice = null;
            for (int i = 0; i < parameters.Length; i++)
            {
                _needsValues |= !parameters[i].IsOptional;
                _choice = parameters[i].Key is "do" or "next" ? parameters[i] : _choice;
            }
        }

        public override void Draw(Canvas canvas)
        {
            if (_prompt == null || Programs.Current == null)
                return;
            string hints = Programs.IsSolved ? "D keep  # more"
                : _choice?.Key == "do" ? "0-9 staff  #1 keep"
                : _prompt.CanFinish ? "D take A finish #more" : "D take B type #more";
            Frame(canvas, Programs.CurrentName + " " + NumberText.Integer(Programs.StepCount + 1), hints);
            _guidance.Clear();
            bool isLive = !Programs.IsSolved && _prompt.Sensing == Sensing.Circles && Field.Live.UpdateChecked();
            if (isLive)
                Programs.Current.Guide(Field.Live.Sight, _guidance);
            if (!Maybe.Has(_guidance.Turn))
            {
                canvas.Box(1, BodyRows, 0, _lines);
                return;
            }

            double turn = _guidance.Turn;
            canvas.Large(1, 127, TextLayout.Angle(Maths.Abs(turn), Settings.AngleUnit));
            canvas.Large(1, 10, Maths.Abs(turn) < OnLineDegrees ? "-" : turn > 0 ? ">" : "<");
            Offset(canvas, 3, _guidance.Farther, "farther", "nearer");
            Offset(canvas, 4, _guidance.Fill, "fill", "cut");
            int firstRow = Maybe.Has(_guidance.Farther) || Maybe.Has(_guidance.Fill) ? 5 : 3;
            canvas.Box(firstRow, 7 - firstRow, 0, _lines);
        }

        public override void Press(char key)
        {
            if (_prompt == null || key == Key.Back)
                Close();
            else if (key == Key.Enter && Programs.IsSolved)
                Panel.Run("confirm", this);
            else if (key == Key.Enter && !_needsValues)
                Panel.Run("take", this);
            else if (key == Key.Up)
                Panel.Run("finish", this);
            else if (key == Key.Star)
                Panel.Run("undo", this);
            else if (key == Key.Hash)
                Open(Menus.Program(Panel, this, _choice));
            else if (Key.IsDigit(key) && !_needsValues && _prompt.Usage.IndexOf("upper:") >= 0)
                StadiaScreen.Begin(Panel, this, true, key);
            else
                Type(key);
        }

        private void Type(char key)
        {
            var form = new FormScreen(Programs.CurrentName, _prompt!.Text, Programs.TakeUsage(), "take", request => Panel.Run(request, this));
            Open(form);
            if (Key.IsDigit(key))
                form.Press(key);
        }

        private void Offset(Canvas canvas, int row, double metres, string positive, string negative)
        {
            if (Maybe.Has(metres))
                canvas.Box(row, 1, 0, TextLayout.Pair(metres < 0 ? negative : positive, TextLayout.Length(Maths.Abs(metres), Settings)));
        }

        private sealed class Guidance : Report
        {
            public double Turn;
            public double Farther;
            public double Fill;

            public void Clear() => Turn = Farther = Fill = Maybe.None;

            public override Report Value(string key, double value, Quantity quantity, int decimals)
            {
                Turn = key == "turn" ? value : Turn;
                Farther = key == "farther" ? value : Farther;
                Fill = key == "fill" ? value : Fill;
                return this;
            }
        }
    }
}
