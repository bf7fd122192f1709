using Alidade.Commands;
using Alidade.Instrument;
using Alidade.Numerics;
using Alidade.Storage;

namespace Alidade.Programs.Angles
{
    /// <summary>One angle between two marks, measured once in each face (§3).</summary>
    internal sealed class SingleAngle : SightingProgram
    {
        private readonly Observation[] _sights = new Observation[4];
        private readonly FaceCheck _faces = new(0);
        private int _count;
        private int _warnings;

        public override string Purpose => "Measure one horizontal angle in both faces";

        public override Prompt Next() => _count == 4
            ? Done()
            : Sights.Ask(_count % 2 == 0 ? "sight the left mark." : "sight the right mark.", 1 + (_count / 2), null, Sights.Keys,
                _count == 2);

        public override void Accept(Step step)
        {
            if (_count == 4)
                throw Complete();
            Observation sight = Sights.Horizontal(step, 1 + (_count / 2), Field);
            if (_count >= 2)
            {
                double collimation = FaceCheck.Collimation(_sights[_count - 2].Direction, sight);
                int warnings = _faces.Horizontal(step, collimation, sight);
                _faces.Add(collimation, warnings);
                _warnings |= warnings;
            }

            _sights[_count++] = sight;
        }

        public override Work? Finish()
        {
            if (_count != 2 && _count != 4)
                throw Incomplete();
            double one = Angle.Wrap360(_sights[1].Direction - _sights[0].Direction);
            double sd = Maths.Hypot(_sights[0].SdDirection, _sights[1].SdDirection);
            double two = Maybe.None;
            double angle = one;
            int warnings = _sights[0].Warnings | _sights[1].Warnings | Warning.Unchecked;
            if (_count == 4)
            {
                two = Angle.Wrap360(_sights[3].Direction - _sights[2].Direction);
                angle = Angle.Mean(one, two);
                sd *= 0.7071;
                warnings = Sights.PairWarnings(_sights[0], _sights[2]) | Sights.PairWarnings(_sights[1], _sights[3]) | _warnings;
            }

            Field.Report.Begin("result").Bearing("angle", angle).Angle("sd_angle", sd).Bearing("face1", one).Bearing("face2", two)
                .Text("show", Sights.Show(Field, angle)).Warnings(warnings).End();
            return null;
        }
    }
}
