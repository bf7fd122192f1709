using Alidade.Commands;
using Alidade.Instrument;
using Alidade.Numerics;
using Alidade.Storage;
using Alidade.Survey;

namespace Alidade.Programs.Stakeout
{
    /// <summary>The calculator's sums on stored points or typed coordinates.</summary>
    internal static class PointCalculations
    {
        private const string First = "from n1 e1";
        private const string Pair = First + " to n2 e2";
        private const string FirstKeys = "?from:name ?n1:length ?e1:length";
        private const string PairKeys = FirstKeys + " ?to:name ?n2:length ?e2:length";
        private const string Store = " ?store:name";
        private const double LongestMetres = 1e6;

        public static Command[] All() => new Command[]
        {
            new("calc inverse", PairKeys, "Bearing and distance between two points", call =>
                Calculation.Start(call, Pair, Inverse)),
            new("calc tie", "?from:name ?to:name", "Distance and height between two shots, by default the last two",
                ShotTie.Start),
            new(
                "calc polar",
                FirstKeys + " bearing:angle distance:length ?rise:length" + Store,
                "The point at a bearing and distance",
                call => Calculation.Start(call, First, Polar)),
            new(
                "calc line",
                PairKeys + " along:length ?offset:length" + Store,
                "The point so far along a line and to its right",
                call => Calculation.Start(call, Pair, OnLine)),
            new(
                "calc offset",
                PairKeys + " ?point:name ?north:length ?east:length" + Store,
                "How far along a line and to its right a point is, and its foot",
                call => Calculation.Start(call, Pair + " point north east", Offset)),
            new(
                "calc crossing",
                PairKeys + " ?bearing:angle ?offset:length ?from2:name ?n3:length ?e3:length ?to2:name ?n4:length ?e4:length"
                    + " ?bearing2:angle ?offset2:length" + Store,
                "Where two lines cross, each through two points or on a bearing",
                StartCrossing),
            new(
                "calc arcs",
                PairKeys + " r1:length r2:length ?side:left|right" + Store,
                "The two points at these distances from two known ones",
                call => Calculation.Start(call, Pair, Arcs)),
        };

        private static StraightLine LineOf(double[] inputs, int first) =>
            StraightLine.Through(Calculation.PointOf(inputs, first), Calculation.PointOf(inputs, first + 1));

        private static double[] Outputs(Position point) => new[] { point.North, point.East };

        private static Work Inverse(Calculation calc)
        {
            Propagation errors = calc.Errors;
            Coordinates from = calc.Points[0].Place, to = calc.Points[1].Place;
            return errors.Solve(x =>
            {
                Position start = Calculation.PointOf(x, 0), end = Calculation.PointOf(x, 1);
                return new[] { Plane.Bearing(start, end), Plane.Distance(start, end) };
            }).Then(() =>
            {
                double scale = calc.Scale;
                calc.Begin().Bearing("bearing", errors.Values[0]).Length("distance", errors.Values[1])
                    .Length("ground", scale == 1 ? Maybe.None : errors.Values[1] / scale).Length("rise", to.Height - from.Height)
                    .Angle("sd_bearing", errors.Sd(0)).Length("sd_distance", errors.Sd(1))
                    .Length("sd_rise", ShotTie.SdRise(from, to))
                    .Warnings(calc.Warnings).End();
                return null;
            });
        }

        private static Work Polar(Calculation calc)
        {
            double bearing = calc.Args.Within("bearing", -360, 360, 0);
            double distance = calc.Args.Within("distance", 0, LongestMetres, 0) * calc.Scale;
            return calc.Errors.Solve(x => Outputs(Plane.Polar(Calculation.PointOf(x, 0), bearing, distance))).Then(() =>
            {
                Coordinates place = calc.Errors.Place();
                place.Height = calc.Points[0].Place.Height + calc.Args.Number("rise");
                place.SdHeight = Maybe.Has(place.Height) ? calc.Points[0].Place.SdHeight : Maybe.None;
                return calc.End(calc.Begin(), place);
            });
        }

        private static Work OnLine(Calculation calc)
        {
            double along = calc.Args.Number("along") * calc.Scale, offset = calc.Args.Number("offset", 0) * calc.Scale;
            calc.Warnings |= StakeLine.Reach(calc.Points[0].Position, calc.Points[1].Position, Maths.Hypot(along, offset));
            return calc.Errors.Solve(x => Outputs(LineOf(x, 0).At(along, offset)))
                .Then(() => calc.End(calc.Begin(), calc.Errors.Place()));
        }

        private static Work Offset(Calculation calc)
        {
            Propagation errors = calc.Errors;
            double scale = calc.Scale;
            Position start = calc.Points[0].Position;
            calc.Warnings |= StakeLine.Reach(start, calc.Points[1].Position, Plane.Distance(start, calc.Points[2].Position));
            return errors.Solve(x =>
            {
                StraightLine line = LineOf(x, 0);
                Position point = Calculation.PointOf(x, 2);
                Position foot = line.At(line.Along(point), 0);
                return new[] { foot.North, foot.East, line.Along(point) / scale, line.Offset(point) / scale };
            }).Then(() => calc.End(
                calc.Begin().Length("along", errors.Values[2]).Length("offset", errors.Values[3])
                    .Length("sd_along", errors.Sd(2)).Length("sd_offset", errors.Sd(3)),
                errors.Place()));
        }

        private static Work StartCrossing(Call call)
        {
            Arguments args = call.Args;
            if ((args.Has("bearing") && (args.Has("to") || args.Has("n2") || args.Has("e2")))
                || (args.Has("bearing2") && (args.Has("to2") || args.Has("n4") || args.Has("e4"))))
            {
                throw new RefusalException(ErrorCode.BadValue, "Give each line a second point or a bearing, not both.");
            }

            return Calculation.Start(
                call, (args.Has("bearing") ? First : Pair) + " from2 n3 e3" + (args.Has("bearing2") ? "" : " to2 n4 e4"),
                    Crossing);
        }

        private static Work Crossing(Calculation calc)
        {
            double bearing = calc.Args.Number("bearing"), bearing2 = calc.Args.Number("bearing2");
            double offset = calc.Args.Number("offset", 0) * calc.Scale, offset2 = calc.Args.Number("offset2", 0) * calc.Scale;
            int second = Maybe.Has(bearing) ? 1 : 2;
            return calc.Errors.Solve(x =>
            {
                StraightLine one = Maybe.Has(bearing) ? new StraightLine(Calculation.PointOf(x, 0), bearing) : LineOf(x, 0);
                StraightLine two =
                    Maybe.Has(bearing2) ? new StraightLine(Calculation.PointOf(x, second), bearing2) : LineOf(x, second);
                Position point = one.Parallel(offset).Crossing(two.Parallel(offset2));
                return new[] { point.North, point.East, Angle.Wrap360(two.Bearing - one.Bearing) };
            }).Then(() => EndAtAngle(calc, calc.Begin()));
        }

        private static Work Arcs(Calculation calc)
        {
            string? side = calc.Args.Text("side");
            if (side == null && calc.Args.Has("store"))
                throw Arguments.Missing(
                    "There are two solutions. Add side=left or side=right, as seen from the first point to the second.");
            double tapeSd = calc.Field.Corrector.Calibration.TapeSd;
            calc.Errors.Add(calc.Args.Within("r1", 0.001, LongestMetres, 0) * calc.Scale, tapeSd);
            calc.Errors.Add(calc.Args.Within("r2", 0.001, LongestMetres, 0) * calc.Scale, tapeSd);
            return side != null ? ArcSection(calc, side) : ArcSection(calc, "left").Then(() => ArcSection(calc, "right"));
        }

        private static Work ArcSection(Calculation calc, string side) => calc.Errors.Solve(x =>
        {
            Position a = Calculation.PointOf(x, 0), b = Calculation.PointOf(x, 1);
            Position point = Intersection.OfArcs(a, x[4], b, x[5], side == "right");
            return new[] { point.North, point.East, Maths.Abs(Angle.Wrap180(Plane.Bearing(point, a) - Plane.Bearing(point, b))) };
        }).Then(() => EndAtAngle(calc, calc.Begin().Text("side", side)));

        private static Work? EndAtAngle(Calculation calc, Report report)
        {
            double angle = calc.Errors.Values[2];
            calc.Warnings |= calc.Errors.IsOnEdge || StraightLine.IsGlancing(angle) ? Warning.WeakFigure : 0;
            return calc.End(report.Angle("angle", angle), calc.Errors.Place());
        }
    }
}
