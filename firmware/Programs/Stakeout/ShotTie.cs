using Alidade.Commands;
using Alidade.Instrument;
using Alidade.Numerics;
using Alidade.Storage;
using Alidade.Survey;

namespace Alidade.Programs.Stakeout
{
    /// <summary>
    /// Distance and height between two shots. From one set-up they need no orientation, and its errors drop out.
    /// </summary>
    internal sealed class ShotTie
    {
        private readonly Call _call;
        private readonly Propagation _errors = new(4);
        private KnownPoint _from = null!;
        private KnownPoint _to = null!;
        private int _before = Journal.Newest;

        private ShotTie(Call call)
        {
            _call = call;
        }

        public static Work Start(Call call)
        {
            if (call.Args.Count == 1)
                throw Arguments.Missing("Give both from= and to=, or neither for the last two shots.");
            var tie = new ShotTie(call);
            return Work.Each(2, i =>
            {
                if (i == 0)
                    tie._to = tie.End("to");
                else
                    tie._from = tie.End("from");
            }).Then(tie.Solve);
        }

        /// <summary>For points with independent errors. Absent if neither height has a deviation.</summary>
        public static double SdRise(Coordinates from, Coordinates to) =>
            Maybe.Has(from.Height + to.Height) && (Maybe.Has(from.SdHeight) || Maybe.Has(to.SdHeight))
                ? Maths.Hypot(Maybe.Or(from.SdHeight, 0), Maybe.Or(to.SdHeight, 0))
                : Maybe.None;

        private KnownPoint End(string key)
        {
            Fieldwork field = _call.Field;
            string? id = _call.Args.Text(key);
            if (id != null)
                return field.Points.Find(id) ?? throw Points.NotFound(id);

            const int Shots = (1 << RecordKind.Shot) | (1 << RecordKind.ShotToKnown);
            if (field.Journal.Find(Shots, RecordKey.Any, null, _before) is not ShotRecord shot || !shot.HasDistance)
                throw new RefusalException(
                    ErrorCode.NotFound, "Shoot two points with their distances first, or name them with from= and to=.");
            _before = shot.Seq;
            return field.Points.From(shot.Id, shot);
        }

        private Work Solve()
        {
            ShotResult? from = _from.Shot, to = _to.Shot;
            if (from?.Sight == null || to?.Sight == null || _from.Setup != _to.Setup || !Maybe.Has(from.Distance + to.Distance))
                return ByCoordinates();

            double acrossFaces = from.Sight.IsFaceTwo == to.Sight.IsFaceTwo ? 0 : 2 * to.Sight.SdCollimation;
            _errors.Add(from.Distance, from.SdDistance);
            _errors.Add(to.Distance, to.SdDistance);
            _errors.Add(to.Sight.Direction - from.Sight.Direction,
                Maths.Hypot(Maths.Hypot(from.Sight.SdDirection, to.Sight.SdDirection), acrossFaces));
            return _errors.Solve(x =>
                new[] { Plane.Distance(new Position(x[0], 0), Plane.Polar(new Position(0, 0), x[2], x[1])), 0 })
                .Then(() => Print(to.Rise - from.Rise, Maths.Hypot(from.SdRise, to.SdRise), Warning.Unoriented));
        }

        private Work ByCoordinates()
        {
            KnownPoint lacking = _from.Place.HasPosition ? _to : _from;
            if (!lacking.Place.HasPosition)
                throw new RefusalException(
                    ErrorCode.NotReady, "Point " + lacking.Id + " has no north and east. Shoot both from one set-up.");
            double scale = Grid.ScaleBetween(_call.Field, _from.Place, _to.Place);
            _errors.Add(_from.Place);
            _errors.Add(_to.Place);
            return _errors.Solve(x => new[] { Plane.Distance(Calculation.PointOf(x, 0), Calculation.PointOf(x, 1)) / scale, 0 })
                .Then(() => Print(_to.Place.Height - _from.Place.Height, SdRise(_from.Place, _to.Place), 0));
        }

        private Work? Print(double rise, double sdRise, int harmless)
        {
            double distance = _errors.Values[0];
            _call.Report.Begin("result").Text("from", _from.Id).Text("to", _to.Id).Length("distance", distance)
                .Length("rise", rise)
                .Length("slope", Maths.Hypot(distance, rise))
                .Number("grade_percent", distance < 0.001 ? Maybe.None : 100 * rise / distance, 3)
                .Length("sd_distance", _errors.Sd(0)).Length("sd_rise", sdRise)
                .Warnings((_from.Warnings | _to.Warnings) & ~harmless).End();
            return null;
        }
    }
}
