namespace Alidade.Simulator.Office.Gama;

/// <summary>Where a file's x and y point, as in <c>ne</c> or <c>sw</c>.</summary>
public sealed record GamaAxes(string Name)
{
    public bool IsValid => Name is "ne" or "sw" or "es" or "wn" or "en" or "nw" or "se" or "ws";

    /// <summary>Whether x lies along the meridian.</summary>
    public bool XIsNorthing => Name[0] is 'n' or 's';

    public int XSign => Name[0] is 'n' or 'e' ? 1 : -1;

    public int YSign => Name[1] is 'n' or 'e' ? 1 : -1;

    public (double North, double East) ToGrid(double x, double y) =>
        XIsNorthing ? (XSign * x, YSign * y) : (YSign * y, XSign * x);

    public (double X, double Y) FromGrid(double north, double east) =>
        XIsNorthing ? (XSign * north, YSign * east) : (XSign * east, YSign * north);
}
