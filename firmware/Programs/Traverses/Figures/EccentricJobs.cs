using Alidade.Commands;
using Alidade.Instrument;
using Alidade.Numerics;
using Alidade.Storage;
using Alidade.Survey;
using Alidade.Survey.Figures;
using Alidade.Survey.Traverses;

namespace Alidade.Programs.Traverses
{
    /// <summary>Reduces a direction to the centre (§12, by angle).</summary>
    internal sealed class EccentricAngleJob : SmallJob
    {
        private readonly bool _isTarget;
        private double _direction;

        public EccentricAngleJob(bool isTarget)
        {
            _isTarget = isTarget;
        }

        public override string Purpose => _isTarget
            ? "Correct a direction to a signal that stands beside its mark"
            : "Correct a direction from an instrument that stands beside its mark";

        protected override string Givens => "?direction:angle";

        protected override string Observations => _isTarget
            ? "offset,the offset from signal to mark;distance,the distance from station to mark;"
                + "angle,the signal,the mark,the station"
            : "offset,the offset from instrument to mark;distance,the distance from mark to target;"
                + "angle,the instrument,the mark,the target";

        public override void Begin(Arguments values)
        {
            _direction = values.Within("direction", 0, 360, Maybe.None);
            base.Begin(values);
        }

        protected override double[] Compute(double[] values) => new[] { Eccentric.Correction(values[0], values[1], values[2]) };

        protected override int Print(Report report, Propagation errors, int warnings)
        {
            report.Angle("correction", errors.Results[0]).Angle("sd_correction", errors.Sd(0))
                .Bearing("direction", Angle.Wrap360(_direction + errors.Results[0]));
            return warnings;
        }
    }

    /// <summary>Gives coordinates to the eccentric point from its mark's, or the other way round (§12, by coordinates).</summary>
    internal sealed class EccentricPointJob : SmallJob
    {
        private const string Source = "eccentric";

        private readonly bool _stores;
        private KnownPoint _known = null!;
        private KnownPoint _far = null!;
        private Coordinates _place = null!;
        private string? _id;
        private bool _findsMark;
        private int _warnings;

        public EccentricPointJob(bool stores)
        {
            _stores = stores;
        }

        public override string Purpose => "Coordinates of a point beside a known mark, or of the mark from that point";

        public override bool NeedsConfirming => true;

        protected override string Givens => (_stores ? "id:name " : "") + "known:name far:name ?find:eccentric|mark";

        protected override string Observations =>
            "offset,the offset to the mark;angle,the eccentric point,the mark,the far point";

        public override void Begin(Arguments values)
        {
            _id = values.Text("id");
            _findsMark = values.Integer("find", 0) == 1;
            _known = Field.Points.Require(values.Name("known"));
            _far = Field.Points.Require(values.Name("far"));
            Plane.Bearing(_known.Position, _far.Position);
            base.Begin(values);
        }

        public override void Accept(Step step)
        {
            if (Control.IsLive(step) && Control.KnownAt(Field, step, _id!, Source) != null)
                throw new RefusalException(
                    ErrorCode.Exists, "Point " + _id + " exists. Delete it, or cancel and use another name.");
            base.Accept(step);
        }

        public override Work Confirm() => JobReduction.After(Field, () =>
        {
            Field.Points.Store(_id!, _place, null, Source, _warnings);
            return null;
        });

        protected override double[] Compute(double[] values)
        {
            double offset = values[0] * ShotReducer.GridScale(Field.Options, _known.Place.Height);
            Position point = _findsMark
                ? Eccentric.ToCentre(_known.Position, _far.Position, offset, values[1])
                : Eccentric.FromCentre(_known.Position, _far.Position, offset, values[1]);
            return new[] { point.North, point.East };
        }

        protected override int Print(Report report, Propagation errors, int warnings)
        {
            Estimate point = errors.PointAt(0);
            point.Inherit(Control.ToEstimate(_known.Place), 1, 1, 0);
            _place = Control.ToPlace(point);
            report.Text("id", _id).Place(_place);
            return _warnings = warnings | _known.Warnings | _far.Warnings;
        }
    }
}
