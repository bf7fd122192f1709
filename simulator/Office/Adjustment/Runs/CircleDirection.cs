using Alidade.Instrument;
using Alidade.Numerics;

namespace Alidade.Simulator.Office.Adjustment.Runs;

/// <summary>A corrected direction from the circle's zero, in degrees. Its face is 1 or 2, or 0 for a mean of both.</summary>
internal sealed record CircleDirection(string To, double Degrees, double Sd, double SdCollimation, int Face, int Seq)
{
    public static CircleDirection Of(string to, Observation sight, int seq) =>
        new(to, sight.Direction, sight.SdDirection, sight.SdCollimation, sight.IsFaceTwo ? 2 : 1, seq);

    /// <summary>Each face counts alike however often it was read, so that the collimation error cancels.</summary>
    public static CircleDirection Mean(IEnumerable<CircleDirection> pointings)
    {
        CircleDirection[] faces = [.. pointings.GroupBy(each => each.Face).Select(face => PlainMean([.. face]))];
        return faces.Length == 1 ? faces[0] : PlainMean(faces) with { SdCollimation = 0, Face = 0 };
    }

    private static CircleDirection PlainMean(CircleDirection[] all) => all[0] with
    {
        Degrees = Angle.Wrap360(all[0].Degrees + all.Average(each => Angle.Wrap180(each.Degrees - all[0].Degrees))),
        Sd = Math.Sqrt(all.Sum(each => each.Sd * each.Sd)) / all.Length,
    };
}
