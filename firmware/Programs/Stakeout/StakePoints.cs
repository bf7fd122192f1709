using Alidade.Commands;
using Alidade.Instrument;
using Alidade.Numerics;
using Alidade.Storage;
using Alidade.Survey;

namespace Alidade.Programs.Stakeout
{
    /// <summary>Stakes stored or typed points, one after another.</summary>
    internal sealed class StakePoints : Staking
    {
        public override string Purpose => "Stake points: turn, farther and fill";

        public override string Usage => "?id:name ?north:length ?east:length ?height:length";

        public override void Begin(Arguments values)
        {
            if (values.Count > 0)
                Stake(PegFrom(values));
        }

        protected override Prompt Choose() =>
            new("Name a point to stake, or give its coordinates.", Sensing.Nothing, Usage) { CanFinish = true };

        protected override void Chosen(Step step) => Stake(PegFrom(step.Values));

        private KnownPoint PegFrom(Arguments values)
        {
            // Beside coordinates, the name is only a label.
            KnownPoint peg = Grid.Given(Field, values, values.Has("north") && values.Has("east") ? "" : "id", "north", "east");
            peg.Id = values.Text("id") ?? "peg";
            peg.Shot = null;
            if (values.Has("height"))
            {
                peg.Place.Height = values.Number("height");
                peg.Place.SdHeight = Maybe.None;
            }

            return peg;
        }
    }
}
