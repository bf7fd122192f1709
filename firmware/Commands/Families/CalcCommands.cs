using Alidade.Instrument;
using Alidade.Numerics;
using Alidade.Storage;
using Alidade.Survey;

namespace Alidade.Commands
{
    /// <summary>The pocket calculator. It reads no sensor and stores nothing.</summary>
    public static class CalcCommands
    {
        public static Command[] All() => new Command[]
        {
            new("calc stadia", "intercept:length zenith:angle ?c:length ?k:number", "Distance and rise from a staff intercept", CalcStadia),
            new("calc trig", "distance:length zenith:angle ?k:number", "Rise with curvature and refraction", CalcTrig),
            new("calc baro", "p1:pressure p2:pressure temp:celsius ?latitude:angle ?height:length ?humidity:number",
                "Rise from two pressures", CalcBaro),
            new("calc angle", "value:angle", "An angle in degrees, DMS and gon", CalcAngle),
        };

        private static Work? CalcStadia(Call call)
        {
            CalibrationRecord calibration = call.Field.Corrector.Calibration;
            double intercept = call.Args.Number("intercept");
            double zenith = call.Args.Number("zenith");
            double c = call.Args.Number("c", calibration.StadiaC);
            double k = call.Args.Number("k", calibration.StadiaK);
            double distance = Stadia.Distance(intercept, zenith, c, k);
            double rise = Stadia.Rise(intercept, zenith, c, k);
            call.Report.Begin("result").Length("distance", distance).Length("rise", rise).End();
            return null;
        }

        private static Work? CalcTrig(Call call)
        {
            Arguments args = call.Args;
            double rise = TrigHeight.Rise(args.Number("distance"), args.Number("zenith"), args.Number("k", call.Field.Options.Refraction));
            call.Report.Begin("result").Length("rise", rise).End();
            return null;
        }

        private static Work? CalcBaro(Call call)
        {
            Arguments args = call.Args;
            double rise = Barometry.Rise(
                args.Number("p1"), args.Number("p2"), args.Number("temp"), args.Number("latitude"), args.Number("height"), args.Number("humidity"));
            call.Report.Begin("result").Length("rise", rise).End();
            return null;
        }

        private static Work? CalcAngle(Call call)
        {
            double degrees = call.Args.Number("value");
            call.Report.Begin("result").Value("degrees", degrees, Quantity.Degrees, 8).Text("dms", AngleText.Dms(degrees, 1))
                .Number("gon", degrees / Angle.DegreesPerGon, 8).End();
            return null;
        }
    }
}
