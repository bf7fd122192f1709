namespace Alidade.Panel
{
    /// <summary>Asks before a command that cannot be undone. Yes is the 1 key, so a second tap on enter cannot answer it.</summary>
    public sealed class QuestionScreen : PagedScreen
    {
        private readonly string[] _lines;
        private readonly Commands.Request _request;

        public QuestionScreen(string question, Commands.Request request)
        {
            _lines = TextLayout.Wrap(question, Canvas.Columns);
            _request = request;
        }

        protected override string Title => "Are you sure?";

        protected override int ItemCount => 1;

        protected override string Hints => "1 yes  C no";

        public override void Press(char key)
        {
            if (key == '1')
                Panel.Run(_request, Panel.Home);
            else if (key != Key.Enter)
                base.Press(key);
        }

        public override Screen AfterRefusal(Numerics.RefusalException refusal) => Parent!;

        protected override string[] Lines(int item) => _lines;
    }
}
