using Alidade.Commands;
using Alidade.Instrument;
using Alidade.Numerics;
using Alidade.Storage;
using Alidade.Survey;

namespace Alidade.Programs.Stakeout
{
    /// <summary>A point of a local job, and where it is on the grid.</summary>
    internal sealed class FitPair
    {
        private readonly string? _controlId;
        private double _localHeight;
        private double _controlHeight;

        public FitPair(Arguments values)
        {
            Id = values.Name("id");
            _controlId = values.Text("control");
            if (_controlId != null ? values.Count > 2 : !values.Has("north") || !values.Has("east"))
                throw Arguments.Missing("Give either control=, or north= and east= with any height=.");
            if (_controlId == Id)
                throw new RefusalException(
                    ErrorCode.BadValue, "A point cannot be its own control. Give its grid north= and east=.");
            Control = new Position(values.Number("north"), values.Number("east"));
            _controlHeight = values.Number("height");
        }

        public string Id { get; }

        public Position Local { get; private set; } = null!;

        public Position Control { get; private set; }

        /// <summary>Zero for typed coordinates.</summary>
        public int ControlSeq { get; private set; }

        public int Warnings { get; private set; }

        public double Lift => _controlHeight - _localHeight;

        public void RequireApartFrom(FitPair other)
        {
            if (Id == other.Id || Id == other._controlId
                || (_controlId != null && (_controlId == other.Id || _controlId == other._controlId)))
                throw new RefusalException(ErrorCode.Exists, "That point is in the fit already. Name another, or undo.");
        }

        public void FindLocal(Fieldwork field)
        {
            KnownPoint point = field.Points.Require(Id);
            Local = point.Position;
            _localHeight = point.Place.Height;
            Warnings = point.Warnings;
        }

        public void FindControl(Fieldwork field)
        {
            if (_controlId == null)
                return;
            if ((field.Points.Definition(_controlId) ?? throw Points.NotFound(_controlId)) is not PointRecord point
                || !point.Place.HasPosition)
                throw new RefusalException(
                    ErrorCode.BadValue, "Point " + _controlId + " has no typed north and east. Name a control point.");
            Control = new Position(point.Place.North, point.Place.East);
            _controlHeight = point.Place.Height;
            ControlSeq = point.Seq;
        }
    }
}
