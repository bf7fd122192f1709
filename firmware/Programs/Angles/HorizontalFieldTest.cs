using Alidade.Commands;
using Alidade.Instrument;
using Alidade.Numerics;

namespace Alidade.Programs.Angles
{
    internal sealed class HorizontalFieldTest : FieldTest
    {
        private Rounds _rounds = null!;

        public override bool TurnsBase => true;

        public override string Purpose => "Test how well horizontal directions repeat, after ISO 17123-3";

        public override void Begin(Arguments values)
        {
            base.Begin(values);
            BeginSeries();
        }

        public override Prompt Next()
        {
            if (IsComplete)
                return Done();
            Prompt prompt = _rounds.Next(false);
            if (_rounds.Sets.Count > 0 || !_rounds.IsBetweenSets)
                return prompt;
            string series = "Series " + NumberText.Integer(SeriesDone + 1) + (IsFull ? ", five" : ", four");
            return new Prompt(series + " marks round the horizon. " + prompt.Text, prompt.Sensing, prompt.Usage)
            {
                Face = 1,
                Target = prompt.Target,
            };
        }

        public override void Accept(Step step)
        {
            if (IsComplete)
                throw Complete();
            _rounds.Accept(step, Field);
            if (!_rounds.IsComplete)
                return;
            EndSeries(step.Report, _rounds.Sets.SumOfSquares, _rounds.Sets.Freedom, _rounds.Warnings);
            BeginSeries();
        }

        private void BeginSeries() => _rounds = new Rounds(IsFull ? 5 : 4, SetsInSeries, false, 120, Sights.GrossDegrees);
    }
}
