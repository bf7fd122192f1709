using Alidade.Commands;
using Alidade.Instrument;
using Alidade.Numerics;
using Alidade.Storage;
using Alidade.Survey;

namespace Alidade.Programs.Angles
{
    /// <summary>The angle and height methods on typed values alone.</summary>
    internal static class AngleCalcs
    {
        public static Command[] All() => new Command[]
        {
            new("calc repetition", "?first:angle last:angle rough:angle count:count", "An angle from its repetitions", Repeated),
            new("calc vertical", "face1:angle ?face2:angle " + Sights.CircleKey, "Zenith angle and index error", Vertical),
            new(
                "calc unreachable",
                "base:length angle1:angle angle2:angle zenith1:angle zenith2:angle ?hi:length ?k:number",
                "A point's rise from both ends of a level baseline",
                Unreachable),
        };

        private static Work? Repeated(Call call)
        {
            Arguments args = call.Args;
            double rough = args.Number("rough");
            double angle = Repetition.Mean(args.Number("first", 0), args.Number("last"), rough, args.Integer("count", 1));
            bool differs = Maths.Abs(Angle.Wrap180(angle - rough)) > RepeatedAngle.Limit(call.Field.Settings.ManualSd);
            call.Report.Begin("result").Bearing("angle", angle).Text("dms", AngleText.Dms(angle, 1))
                .Warnings(differs ? Warning.Differs : 0).End();
            return null;
        }

        private static Work? Vertical(Call call)
        {
            Numbering numbering = Sights.NumberingOf(call.Args);
            double one = VerticalCircle.ToZenith(call.Args.Number("face1"), numbering, false);
            double two =
                call.Args.Has("face2") ? VerticalCircle.ToZenith(call.Args.Number("face2"), numbering, true) : Maybe.None;
            if (Maybe.Has(two) && (Zenith.IsFaceTwo(one) || !Zenith.IsFaceTwo(two)))
                throw new RefusalException(
                    ErrorCode.BadValue, "Those are not a face I and a face II reading. Check their order and circle=.");
            double index = Zenith.IndexError(one, two);
            double zenith = Zenith.ToFaceOne(one) - Maybe.Or(index, 0);
            call.Report.Begin("result").Angle("zenith", zenith).Angle("elevation", 90 - zenith).Angle("index", index)
                .Warnings(Maths.Abs(Maybe.Or(index, 0)) > Sights.GrossDegrees ? Warning.Differs : 0).End();
            return null;
        }

        private static Work? Unreachable(Call call)
        {
            Arguments args = call.Args;
            var triangle = new SideBaseline(args.Number("base"), args.Number("angle1"), args.Number("angle2"));
            double hi = args.Number("hi", 0);
            double k = args.Number("k", call.Field.Options.Refraction);
            double one = TrigLevelling.OneWay(triangle.FromA, args.Number("zenith1"), hi, 0, k);
            double two = TrigLevelling.OneWay(triangle.FromB, args.Number("zenith2"), hi, 0, k);
            call.Report.Begin("result").Length("rise", (one + two) / 2).Length("rise1", one).Length("rise2", two)
                .Length("distance1", triangle.FromA).Length("distance2", triangle.FromB).End();
            return null;
        }
    }
}
