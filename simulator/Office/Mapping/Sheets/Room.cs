using NetTopologySuite.Geometries;

namespace Alidade.Simulator.Office.Mapping;

/// <summary>The parts of the frame that are taken, in square cells so that a look costs the same on a full sheet.</summary>
internal sealed class Room(Envelope frame)
{
    private const double CellMm = 5;

    private readonly Dictionary<(int, int), List<Envelope>> _cells = [];

    public static Envelope Around(Coordinate at, double reach) => new(at.X - reach, at.X + reach, at.Y - reach, at.Y + reach);

    public bool IsFree(Envelope box) => frame.Contains(box)
        && !Cells(box).Any(cell => _cells.TryGetValue(cell, out List<Envelope>? taken) && taken.Exists(box.Intersects));

    public void Take(Envelope box)
    {
        foreach ((int, int) cell in Cells(box))
        {
            if (!_cells.TryGetValue(cell, out List<Envelope>? taken))
                _cells[cell] = taken = [];
            taken.Add(box);
        }
    }

    private static IEnumerable<(int, int)> Cells(Envelope box)
    {
        for (int x = (int)(box.MinX / CellMm); x <= box.MaxX / CellMm; x++)
        {
            for (int y = (int)(box.MinY / CellMm); y <= box.MaxY / CellMm; y++)
                yield return (x, y);
        }
    }
}
