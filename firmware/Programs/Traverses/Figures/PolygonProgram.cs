using System.Collections;
using Alidade.Commands;
using Alidade.Instrument;
using Alidade.Numerics;
using Alidade.Storage;
using Alidade.Survey.Figures;
using Alidade.Survey.Traverses;

namespace Alidade.Programs.Traverses
{
    /// <summary>
    /// A polygon's shape and area from its inner angles and its sides. It needs no known point, and stores none.
    /// </summary>
    internal sealed class PolygonProgram : FieldProgram
    {
        private const int MaxCorners = 24;

        private readonly double[] _values = new double[2 * MaxCorners];
        private readonly double[] _sds = new double[2 * MaxCorners];
        private readonly Limits _limits = new();
        private Reading _reading = null!;
        private int _taken;
        private bool _hasStadiaSides;

        public override string Purpose => "Shape and area of a polygon from its inner angles and sides";

        public override string Usage => "?angle_limit:angle ?length_limit:number" + Reading.SdKeys;

        public override bool NeedsConfirming => false;

        private bool WantsAngle => _taken % 2 == 0;

        private bool CanFinish => _taken >= 6 && WantsAngle && !_reading.IsHalfTaken;

        public override void Begin(Arguments values)
        {
            _reading = new Reading(Field, values);
            _limits.DegreesPerRootAngle = values.Within("angle_limit", 0, 5, Maybe.None);
            _limits.MetresPerRootMetre = values.Within("length_limit", 0, 10, Maybe.None);
        }

        public override Prompt Next() => WantsAngle
            ? _reading.AskAngle("corner " + Name(_taken / 2), "the corner behind", "the corner ahead", CanFinish)
            : Reading.AskLength("the side ahead of corner " + Name(_taken / 2), false);

        public override Sensing Senses(Prompt prompt, Arguments values) => Reading.Senses(prompt, values);

        public override void Accept(Step step)
        {
            if (_taken == _values.Length)
                throw new RefusalException(ErrorCode.Limit, "A polygon holds 24 corners. Use a closed traverse for more.");
            if (!_reading.Take(step, WantsAngle))
                return;
            _hasStadiaSides |= step.Values.Has("upper");
            _values[_taken] = _reading.Value;
            _sds[_taken++] = _reading.Sd;
        }

        public override Work Finish()
        {
            if (!CanFinish)
                throw new RefusalException(
                    ErrorCode.NotReady, "Three corners or more are needed, each with its side. " + Next().Text);
            double[] values = new double[_taken];
            System.Array.Copy(_values, values, _taken);
            Traverse line = Polygon.Close(values);
            var names = new ArrayList();
            Propagation? errors = null;
            return Work.Each(line.Count, i =>
            {
                Leg leg = line.LegAt(i);
                leg.SdAngle = i == 0 ? 0 : _sds[2 * i];
                leg.SdLength = _sds[(2 * i) + 1];
                leg.IsByStadia = _hasStadiaSides;
                line.SdClosingAngle = _sds[0];
                names.Add(Name(i));
            }).Then(() => AreaProgram.Check(new Boundary(line.Corners()), names)).Then(() =>
            {
                errors = new Propagation(nudged => new[] { new Boundary(Polygon.Close(nudged).Corners()).Area() }, values);
                return Work.Each(_taken, i => errors.Add(i, _sds[i]));
            }).Then(() =>
            {
                Print(line, errors!);
                return Work.Each(line.Count, i =>
                    Field.Report.Begin("corner").Text("id", Name(i)).Place(Control.ToPlace(line.PointAt(i))).End());
            });
        }

        private static string Name(int corner) => NumberText.Integer(corner + 1);

        private void Print(Traverse line, Propagation errors)
        {
            double angleLimit = _limits.OfAngles(line.Count), limit = _limits.OfPosition(line);
            bool isOver = Limits.IsOver(line.AngleMisclosure, angleLimit) || Limits.IsOver(line.Misclosure, limit);
            TwoLineAreaJob.PrintArea(Field.Report.Begin("result"), errors.Results[0], errors.Sd(0), SmallJob.ScaleHere(Field))
                .Length("perimeter", line.Length)
                .Number("angle_misclosure_sec", line.AngleMisclosure * 3600, 1).Number("angle_limit_sec", angleLimit * 3600, 1)
                .Length("misclosure", line.Misclosure).Length("limit", limit)
                .Warnings(_reading.Warnings | (isOver ? Warning.OverLimit : 0)).End();
        }
    }
}
