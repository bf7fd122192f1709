using Alidade.Commands;
using Alidade.Instrument;
using Alidade.Numerics;
using Alidade.Survey;

namespace Alidade.Programs.Barometer
{
    /// <summary>The barometric calculations of §20, §22 and §23 besides <c>calc baro</c>.</summary>
    internal static class BaroCalcCommands
    {
        public const string MercuryKeys =
            "latitude:angle height:length ?scale:brass|wood ?capillary_mm:number ?index_mm:number ?tube_mm:number ?cistern_mm:number ?zero_mm:number";

        public static Command[] All() => new Command[]
        {
            new("calc mercury", "mm:number temp:celsius " + MercuryKeys, "Reduce a mercury barometer's reading", Mercury),
            new("calc raw-height", "p1:pressure ?p2:pressure temp:celsius", "Heights above the level of 762 mmHg", RawHeight),
            new("calc height-step", "p1:pressure ?p2:pressure temp:celsius", "Metres for each hPa and mmHg, and the rise by them", HeightStep),
            new("calc baro-between", "p:pressure p1:pressure h1:length p2:pressure h2:length", "A height between two known ones", Between),
        };

        public static MercuryBarometer MercuryFrom(Arguments args)
        {
            if (args.Has("tube_mm") != args.Has("cistern_mm") || args.Has("tube_mm") != args.Has("zero_mm"))
                throw Arguments.Missing("For a fixed cistern give all of tube_mm=, cistern_mm= and zero_mm=. For any other give none.");
            double tube = args.Within("tube_mm", 1, 50, 0);
            return new MercuryBarometer
            {
                BoreRatio = tube / args.Within("cistern_mm", tube, 500, 1),
                ZeroMm = args.Within("zero_mm", 225, 825, 0),
                ScalePerKelvin = args.Text("scale") == "wood" ? MercuryBarometer.WoodPerKelvin : MercuryBarometer.BrassPerKelvin,
                CapillaryMm = args.Within("capillary_mm", -5, 5, 0),
                IndexMm = args.Within("index_mm", -20, 20, 0),
                Height = args.Within("height", -1500, 9000, 0),
                Latitude = args.Within("latitude", -90, 90, 0),
            };
        }

        private static Work? Mercury(Call call)
        {
            MercuryBarometer barometer = MercuryFrom(call.Args);
            double mm = call.Args.Number("mm");
            double celsius = call.Args.Number("temp");
            double reduced = barometer.ReducedMm(mm, celsius);
            call.Report.Begin("result").Pressure("pressure", reduced * Units.HpaPerMmHg).Number("mm", reduced, 4)
                .Number("for_cistern", barometer.CisternMm(mm), 4).Number("for_temp", barometer.TemperatureMm(mm, celsius), 4)
                .Number("for_capillary", barometer.CapillaryMm, 4).Number("for_height", barometer.HeightMm(mm), 4)
                .Number("for_latitude", barometer.LatitudeMm(mm), 4).Number("for_index", barometer.IndexMm, 4).End();
            return null;
        }

        private static Work? RawHeight(Call call)
        {
            Arguments args = call.Args;
            double first = Barometry.RawHeight(args.Number("p1"), args.Number("temp"));
            double second = args.Has("p2") ? Barometry.RawHeight(args.Number("p2"), args.Number("temp")) : Maybe.None;
            call.Report.Begin("result").Length("h1", first).Length("h2", second).Length("rise", second - first).End();
            return null;
        }

        private static Work? HeightStep(Call call)
        {
            double p1 = call.Args.Number("p1");
            double p2 = call.Args.Number("p2");
            double step = Barometry.HeightStep((p1 + Maybe.Or(p2, p1)) / 2, call.Args.Number("temp"));
            call.Report.Begin("result").Length("per_hpa", step).Length("per_mmhg", step * Units.HpaPerMmHg).Length("rise", step * (p1 - p2)).End();
            return null;
        }

        private static Work? Between(Call call)
        {
            Arguments args = call.Args;
            double from = args.Number("h1");
            double rise = args.Number("h2") - from;
            double share = Barometry.ShareOfRise(args.Number("p"), args.Number("p1"), args.Number("p2"), false);
            double linear = Barometry.ShareOfRise(args.Number("p"), args.Number("p1"), args.Number("p2"), true);
            if (rise * (args.Number("p1") - args.Number("p2")) <= 0)
                throw new RefusalException(ErrorCode.NoSolution, "The pressure must be lower at the higher point. Check both heights.");
            call.Report.Begin("result").Length("height", from + (share * rise)).Length("linear", from + (linear * rise))
                .Warnings(share < 0 || share > 1 ? Storage.Warning.WeakFigure : 0).End();
            return null;
        }
    }
}
