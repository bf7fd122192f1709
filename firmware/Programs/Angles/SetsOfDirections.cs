using Alidade.Commands;
using Alidade.Instrument;
using Alidade.Numerics;
using Alidade.Survey;

namespace Alidade.Programs.Angles
{
    /// <summary>Directions to several targets in n sets, with the circle shifted by 180°/n between them (§3).</summary>
    internal sealed class SetsOfDirections : SightingProgram
    {
        private const int MaxTargets = 12;
        private const int MaxSets = 12;

        private Rounds _rounds = null!;
        private bool _hasSeveralSets;
        private int _targets;

        public override bool TurnsBase => _hasSeveralSets;

        public override string Purpose => "Measure sets of directions in both faces";

        public override string Usage => "targets:count ?sets:count ?close:flag";

        public override void Begin(Arguments values)
        {
            _targets = values.Integer("targets", 2, MaxTargets, 2);
            int sets = values.Integer("sets", 1, MaxSets, 2);
            bool closes = values.Flag("close", true);

            // One set more than planned must fit, so that a spoilt one can be repeated.
            int most = ((ProgramRunner.MaxSteps - 1) / (2 * (_targets + (closes ? 1 : 0)))) - 1;
            if (sets > most)
                throw new RefusalException(
                    ErrorCode.Limit, "With so many targets, take at most " + NumberText.Integer(most) + " sets.");
            _hasSeveralSets = sets > 1;
            _rounds = new Rounds(_targets, sets, closes, 180.0 / sets, 0);
        }

        public override Prompt Next() =>
            _rounds.IsComplete ? Done() : _rounds.Next(_rounds.IsBetweenSets && _rounds.Sets.Count > 0);

        public override void Accept(Step step)
        {
            if (_rounds.IsComplete)
                throw Complete();
            _rounds.Accept(step, Field);
        }

        public override Work Finish()
        {
            DirectionSets sets = _rounds.Sets;
            if (sets.Count == 0)
                throw Incomplete();
            if (!_rounds.IsBetweenSets)
                throw new RefusalException(
                    ErrorCode.NotReady, "This set is not complete. Go on, undo, or drop it with take again=yes.");

            // A few sets can agree by luck, so their scatter may only raise what the instrument expects.
            double sd = Maths.Max(Maybe.Or(sets.Sd, 0), _rounds.ExpectedSd) / Maths.Sqrt(sets.Count);
            return Work.Each(_targets, i => Field.Report.Begin("direction").Text("target", _rounds.Name(i))
                .Bearing("direction", sets.Mean(i)).Angle("sd_direction", sd).Text("show", Sights.Show(Field, sets.Mean(i)))
                .Warnings(_rounds.Warnings).End()).Then(() =>
            {
                Field.Report.Begin("result").Integer("sets", sets.Count).Angle("s", sets.Sd).Integer("freedom", sets.Freedom)
                    .Angle("sd_direction", sd).Angle("sd_angle", sd * 1.4142).Warnings(_rounds.Warnings).End();
                return null;
            });
        }
    }
}
