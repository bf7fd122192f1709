using System.Collections;
using Alidade.Commands;
using Alidade.Instrument;
using Alidade.Numerics;
using Alidade.Storage;
using Alidade.Survey;
using Alidade.Survey.Figures;
using Alidade.Survey.Traverses;

namespace Alidade.Programs.Traverses
{
    /// <summary>
    /// Solves a triangle chain, reports it and stores its new points. A point that the job had is only compared.
    /// </summary>
    internal sealed class ChainResult
    {
        public const string Source = "triangulation";

        private readonly Fieldwork _field;
        private readonly TriangleChain _chain;
        private readonly ArrayList _names;
        private int _knownPoints;
        private int _warnings;
        private Estimate _start = null!;
        private Propagation _errors = null!;

        public ChainResult(Fieldwork field, TriangleChain chain, ArrayList names, int knownPoints, int warnings)
        {
            _field = field;
            _chain = chain;
            _names = names;
            _knownPoints = knownPoints;
            _warnings = warnings;
        }

        /// <summary>Fills in the baseline, and gives its ends as the job knows them. The second is null if it is new.</summary>
        public static KnownPoint?[] FetchBaseline(Fieldwork field, Arguments given, double[] values, double[] sds)
        {
            KnownPoint from = field.Points.Require(given.Name("from"));
            KnownPoint? to = field.Points.Find(given.Name("to"));
            double distance = Sights.Distance(given), sdBearing = 0;
            to = to != null && to.Place.HasPosition ? to : null;
            if (to == null && !Maybe.Has(distance))
                throw Arguments.Missing("There is no point " + given.Name("to") + " yet, so add distance= for the baseline.");
            double bearing = to == null || given.Has("bearing") ? 0 : Control.Bearing(from.Place, to.Place, out sdBearing);
            values[0] = from.Place.North;
            values[1] = from.Place.East;
            values[2] = given.Within("bearing", -360, 360, bearing);
            values[3] = Maybe.Has(distance)
                ? distance * ShotReducer.GridScale(field.Options, from.Place.Height)
                : Plane.Distance(from.Position, to!.Position);
            Angle.SinCos(values[2], out double east, out double north);
            sds[2] = sdBearing;
            sds[3] = Maybe.Has(distance)
                ? Sights.SdOfTypedLength(field, given)
                : Maths.Sqrt(from.Place.VarianceAlong(north, east) + to!.Place.VarianceAlong(north, east));
            return new[] { from, to };
        }

        /// <summary>Gives the triangle's warnings.</summary>
        public static int PrintTriangle(
            Report report, TriangleChain chain, ArrayList names, double[] values, int triangle, double limit)
        {
            double misclosure = TriangleChain.Misclosure(values, triangle);
            int warnings = Limits.IsOver(misclosure, limit) ? Warning.OverLimit : 0;
            for (int k = 0; k < 3; k++)
            {
                double angle = TriangleChain.Adjusted(values, triangle, k);
                warnings |= Maybe.Has(angle) && Triangles.IsWeak(angle) ? Warning.WeakFigure : 0;
            }

            warnings |= Maybe.Has(misclosure) ? 0 : Warning.Unchecked;
            report.Begin("triangle").Text("a", (string)names[chain.Corner(triangle, 0)]!)
                .Text("b", (string)names[chain.Corner(triangle, 1)]!)
                .Text("id", (string)names[triangle + 2]!).Text("side", chain.IsLeft(triangle) ? "left" : "right")
                .Number("misclosure_sec", misclosure * 3600, 1).Number("limit_sec", limit * 3600, 1).Warnings(warnings).End();
            return warnings;
        }

        public Work Solve(Arguments given, double[] values, double[] sds, double limit)
        {
            KnownPoint?[] ends = FetchBaseline(_field, given, values, sds);
            _start = Control.ToEstimate(ends[0]!.Place);
            _warnings |= ends[0]!.Warnings | (given.Has("distance") ? 0 : ends[1]!.Warnings);
            _knownPoints |= ends[1] == null ? 0 : 2;
            return Work.Each(_chain.Count, t => _warnings |= PrintTriangle(_field.Report, _chain, _names, values, t, limit))
                .Then(() =>
            {
                _errors = new Propagation(_chain.Solve, values);
                return Work.Each(TriangleChain.FirstAngle + (3 * _chain.Count), i => _errors.Add(i, sds[i]));
            }).Then(() => Work.Each(_names.Count - 1, i => Print(i + 1))).Then(() =>
            {
                Estimate last = _errors.PointAt(2 * (_names.Count - 1));
                Position from = new(_start.North, _start.East), to = new(last.North, last.East);
                Coordinates relative = Control.ToPlace(last);
                double bearing =
                    Control.Bearing(new Coordinates { North = from.North, East = from.East }, relative, out double sdBearing);
                Angle.SinCos(bearing, out double east, out double north);
                _field.Report.Begin("result").Text("from", (string)_names[0]!).Text("to", (string)_names[_names.Count - 1]!)
                    .Bearing("bearing", bearing).Length("distance", Plane.Distance(from, to)).Angle("sd_bearing", sdBearing)
                    .Length("sd_distance", Maths.Sqrt(relative.VarianceAlong(north, east))).Warnings(_warnings).End();
                return null;
            });
        }

        public Work Store() => JobReduction.After(_field, () => Work.Each(_names.Count - 1, i =>
        {
            if (!IsKnown(i + 1))
                _field.Points.Store((string)_names[i + 1]!, PlaceOf(i + 1), null, Source, _warnings);
        }));

        private bool IsKnown(int point) => (_knownPoints & (1 << point)) != 0;

        private Coordinates PlaceOf(int index)
        {
            Estimate point = _errors.PointAt(2 * index);
            point.Inherit(_start, 1, 1, 0);
            return Control.ToPlace(point);
        }

        private void Print(int index)
        {
            string id = (string)_names[index]!;
            Coordinates place = PlaceOf(index), known = IsKnown(index) ? _field.Points.Require(id).Place : new Coordinates();
            double north = place.North - known.North, east = place.East - known.East;
            double variance = place.VarianceAlong(1, 0) + place.VarianceAlong(0, 1) + known.VarianceAlong(1, 0)
                + known.VarianceAlong(0, 1);
            int differs = Limits.IsOver(Maths.Hypot(north, east), (4 * Maths.Sqrt(variance)) + 0.01) ? Warning.Differs : 0;
            _warnings |= differs;
            _field.Report.Begin(IsKnown(index) ? "compared" : "adjusted").Text("id", id).Place(place)
                .Length("d_north", north).Length("d_east", east).Warnings(differs).End();
        }
    }
}
