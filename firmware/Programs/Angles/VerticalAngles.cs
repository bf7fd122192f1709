using Alidade.Commands;
using Alidade.Instrument;
using Alidade.Numerics;
using Alidade.Survey;

namespace Alidade.Programs.Angles
{
    /// <summary>Vertical angles in both faces, with the constant index error as their check (§17).</summary>
    internal sealed class VerticalAngles : SightingProgram
    {
        private readonly FaceCheck _faces = new(0);
        private ZenithPair _pair = new(2);
        private Numbering _numbering;
        private string? _target;
        private int _count;
        private int _warnings;
        private double _sd;

        public override string Purpose => "Measure vertical angles in both faces, and the index error";

        public override string Usage => Sights.CircleKey;

        public override void Begin(Arguments values) => _numbering = Sights.NumberingOf(values);

        public override Prompt Next() => _pair.Face == 1
            ? Sights.Ask("sight a mark.", 1, null, "?id:name " + Sights.Keys, _count > 0)
            : Sights.Ask("sight the same mark.", 2, _target, Sights.Keys, false);

        public override void Accept(Step step)
        {
            _pair.Accept(step, _numbering, _faces, Field);
            Observation? mean = _pair.Mean;
            if (mean == null)
            {
                _target = step.Values.Text("id");
                return;
            }

            step.Report.Begin("vertical").Text("target", _target).Angle("zenith", mean.Zenith)
                .Angle("elevation", 90 - mean.Zenith)
                .Angle("sd_zenith", mean.SdZenith).Angle("index", _pair.Index).Text("show", Sights.Show(Field, mean.Zenith))
                .Warnings(mean.Warnings).End();
            _warnings |= mean.Warnings;
            _sd = mean.SdZenith;
            _count++;
            _pair = new ZenithPair(2);
        }

        public override Work? Finish()
        {
            if (_count == 0 || _pair.Face == 2)
                throw Incomplete();
            bool found = _faces.Count > 0;
            Field.Report.Begin("result").Integer("marks", _count).Angle("index", found ? _faces.Mean : Maybe.None)
                .Angle("sd_index", found ? _sd / Maths.Sqrt(_faces.Count) : Maybe.None).Warnings(_warnings).End();
            return null;
        }
    }
}
