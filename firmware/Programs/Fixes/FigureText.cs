using Alidade.Instrument;
using Alidade.Networks;
using Alidade.Numerics;

namespace Alidade.Programs.Fixes
{
    /// <summary>The records that tell of an adjustment.</summary>
    internal sealed class FigureText
    {
        private readonly Report _report;
        private readonly Figure _figure;

        public FigureText(Report report, Figure figure)
        {
            _report = report;
            _figure = figure;
        }

        public static Report Position(Report report, NetworkPoints points, int point)
        {
            report.Length("north", points.North[point]).Length("east", points.East[point]).Length("height", points.Height[point]);
            if (points.Is(point, PointState.PlaneAdjusted))
            {
                var ellipse = new ErrorEllipse(points.SdNorth[point], points.SdEast[point], points.Correlation[point]);
                report.Length("sd_north", points.SdNorth[point]).Length("sd_east", points.SdEast[point])
                    .Length("major", ellipse.Major).Length("minor", ellipse.Minor).Angle("major_bearing", ellipse.Bearing);
            }

            return report.Length("sd_height", points.SdHeight[point]);
        }

        /// <summary>Adds nothing for a set of −1.</summary>
        public static Report Orientation(Report report, Fit fit, int set) =>
            set < 0 ? report
                : report.Bearing("orientation", fit.Orientation(set)).Angle("sd_orientation", fit.SdOrientation(set));

        public void Residual(Residual residual) =>
            Describe("residual", residual).Number("redundancy", residual.Redundancy, 2).End();

        public void Summary(string part, Fit fit)
        {
            if (fit.Observations == 0)
                return;
            _report.Begin("fit").Text("part", part).Integer("observations", fit.Observations).Integer("unknowns", fit.Unknowns)
                .Integer("orientations", fit.Orientations).Integer("redundancy", fit.Redundancy).Number("sigma0", fit.Sigma, 2)
                .Integer("unchecked", fit.Unchecked);
            if (fit.Worst != null)
                _report.Integer("worst", _figure.Number(fit.Worst.Observation)).Number("normalised", fit.Worst.Normalised, 1);
            _report.End();
            if (!fit.HasSuspect)
                return;
            string advice = fit.HasRival ? "Something is wrong, but another observation could be the cause. Add one more."
                : "Probably wrong, or its known point is. Drop it and measure again.";
            Describe("suspect", fit.Worst!).Flag("alone", !fit.HasRival).Text("text", advice).End();
        }

        private static string Word(ObservationKind kind) => kind switch
        {
            ObservationKind.Direction => "direction",
            ObservationKind.Angle => "angle",
            ObservationKind.Azimuth => "bearing",
            ObservationKind.Distance => "distance",
            _ => "rise",
        };

        private Report Describe(string type, Residual residual)
        {
            Network network = _figure.Network;
            int i = residual.Observation, back = network.Backsight(i);
            ObservationKind kind = network.Kind(i);
            _report.Begin(type).Integer("number", _figure.Number(i)).Text("kind", Word(kind))
                .Text("from", network.Points.Id(network.Station(i)))
                .Text("back", back < 0 ? null : network.Points.Id(back)).Text("to", network.Points.Id(network.Target(i)));
            if (ObservationEquation.IsAngular(kind) && kind != ObservationKind.Zenith)
                _report.Number("residual_sec", residual.Value / Angle.ArcSecond, 1)
                    .Number("sd_sec", residual.Sd / Angle.ArcSecond, 1);
            else
                _report.Length("residual", residual.Value).Length("sd", residual.Sd);
            return _report.Number("normalised", residual.Normalised, 1);
        }
    }
}
