using Alidade.Commands;
using Alidade.Instrument;
using Alidade.Numerics;
using Alidade.Storage;
using Alidade.Survey;

namespace Alidade.Programs.Angles
{
    /// <summary>The repetition method (§3). It needs a base that can turn with the alidade clamped to it.</summary>
    internal sealed class RepeatedAngle : SightingProgram
    {
        private readonly double[] _readings = new double[3];
        private int _count;
        private int _taken;
        private int _warnings;
        private double _sd;

        public override bool TurnsBase => true;

        public override string Purpose => "Measure one angle by repetition";

        public override string Usage => "?count:count";

        private double Rough => Angle.Wrap360(_readings[1] - _readings[0]);

        /// <summary>The rough angle is read to a minute or two, in one face.</summary>
        public static double Limit(double readingSd) => (5.0 / 60) + (Sights.CheckSds * 1.4142 * readingSd);

        public override void Begin(Arguments values)
        {
            _count = values.Integer("count", 2, 24, 6);
            if (_count % 2 != 0)
                throw new RefusalException(ErrorCode.BadValue, "Give an even count, so that each face gets half.");
        }

        public override Prompt Next() => _taken switch
        {
            0 => Sights.Ask("sight the left mark.", 1, null, Sights.Keys, false),
            1 => Sights.Ask("turn the alidade to the right mark.", 1, null, Sights.Keys, false),
            2 => new Prompt(
                "Turn the base back to the left mark, then the alidade to the right. Change face after angle "
                + NumberText.Integer(_count / 2) + ". Read after angle " + NumberText.Integer(_count) + ".",
                Sensing.Circles,
                Sights.Keys)
            { Face = 2 },
            _ => Done(),
        };

        public override void Accept(Step step)
        {
            if (_taken == 3)
                throw Complete();
            Observation sight = Sights.Horizontal(step, _taken == 2 ? 2 : 1, Field);

            // The circle carries the sum through the change of face, so its own reading counts and not the direction.
            RawReading? raw = step.Record.Reading;
            double reading =
                raw == null ? step.Values.Number("reading") : raw.IsManual ? raw.Hz : step.Corrector.HzCircle(raw.Hz);
            if (_taken == 2)
            {
                double off = Angle.Wrap180(Repetition.Mean(_readings[0], reading, Rough, _count) - Rough);
                _warnings |= Sights.Check(
                    step, off, Limit(sight.SdDirection), "The mean differs from the first angle by",
                    "Check the count and the clamps.");
            }

            _readings[_taken++] = reading;
            _warnings |= Sights.PairWarnings(sight, sight);
            _sd = Repetition.Sd(sight.SdDirection, step.Corrector.Calibration.PointingSd, _count);
        }

        public override Work? Finish()
        {
            if (_taken < 3)
                throw Incomplete();
            double angle = Repetition.Mean(_readings[0], _readings[2], Rough, _count);
            Field.Report.Begin("result").Bearing("angle", angle).Angle("sd_angle", _sd).Angle("total", angle * _count)
                .Bearing("rough", Rough).Text("show", Sights.Show(Field, angle)).Warnings(_warnings).End();
            return null;
        }
    }
}
