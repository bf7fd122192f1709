using System.Numerics;
using Alidade.Networks;
using Alidade.Numerics;
using Alidade.Simulator.Office.Gama;

namespace Alidade.Simulator.Office.Adjustment;

/// <summary>
/// What gama-local does when its input names a latitude or an ellipsoid: zenith angles and directions are turned from each
/// station's own plumb line to the one at the network's centre.
/// </summary>
internal static class PlumbLines
{
    // WGS 84 stands for every ellipsoid: the others change a correction by about a ten-thousandth.
    private const double EquatorMetres = 6_378_137, EccentricitySquared = 0.00669438;

    public static void MakeParallel(Model model)
    {
        Mark[] placed = Array.FindAll(model.Marks, mark => mark.PlaneRole != GamaRole.Unused && mark.HasPlane);
        if (placed.Length == 0)
            return;
        var centre = new Complex(placed.Average(mark => mark.North), placed.Average(mark => mark.East));
        double sin = Angle.Sin(model.Network.Latitude ?? 45);
        double radius = EquatorMetres * Math.Sqrt(1 - EccentricitySquared) / (1 - EccentricitySquared * sin * sin)
            + model.Marks.Where(mark => mark.HeightRole != GamaRole.Unused).Select(mark => mark.Height).DefaultIfEmpty()
            .Average();
        ILookup<(Mark, Mark), double> zeniths =
            model.Sights.Where(sight => sight.Kind == ObservationKind.Zenith)
                .ToLookup(sight => (sight.From, sight.To), sight => sight.Value);
        foreach (Sight sight in model.Sights)
        {
            Complex inward = centre - sight.From.Place;
            double lean = Angle.Atan2(inward.Magnitude, radius), aside = (sight.To.Place - sight.From.Place).Phase - inward.Phase;
            if (sight.Kind == ObservationKind.Zenith)
            {
                sight.Value += lean * Math.Cos(aside);
            }
            else if (sight.Kind == ObservationKind.Direction)
            {
                double zenith = zeniths[(sight.From, sight.To)].Concat(zeniths[(sight.To, sight.From)].Select(back => 180 - back))
                    .DefaultIfEmpty(90).Average();
                sight.Value -= lean * Math.Sin(aside) * Angle.Tan(90 - zenith);
            }
        }
    }
}
