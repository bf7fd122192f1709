using Alidade.Storage;

namespace Alidade.Simulator.Office.Mapping;

/// <summary>A job lists a point that was shot again last. On its line it must keep the place of its first shot.</summary>
internal sealed class ShotOrder
{
    private readonly Dictionary<string, (int Setup, int Place)> _first = [];

    public ShotOrder(IEnumerable<Record> records)
    {
        foreach ((int place, Record record) in records.Index())
        {
            if (record is PointRecord point)
            {
                // A program that only moves a point leaves its place.
                if (point.Source is null || !_first.ContainsKey(point.Id))
                    _first[point.Id] = (0, place);
            }
            else if (record is ShotRecord { Role: ShotRole.New } shot
                && !(_first.TryGetValue(shot.Id, out (int Setup, int) earlier) && earlier.Setup == shot.Setup))
            {
                _first[shot.Id] = (shot.Setup, place);
            }
        }
    }

    public int PlaceOf(string id) => _first.GetValueOrDefault(id).Place;
}
