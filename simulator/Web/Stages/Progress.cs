using Alidade.Simulator.Rig;

namespace Alidade.Simulator.Web;

/// <summary>
/// What the user has really done at this set-up, by the rig's truth and the job on flash. The guide follows it.
/// </summary>
/// <param name="found">The job as it was when the tripod was first put down.</param>
internal sealed class Progress(World world, JobView found)
{
    private const double LevelDegrees = 1.0 / 60, OnTargetDegrees = 1.0 / 60;

    // Wide enough for the collimation and the budget rig's circle, and far less than aiming at the wrong thing.
    private const double OrientedDegrees = 0.15;

    private (string Job, int? Setup) _leftBehind = (found.Name, found.Station?.Setup);
    private (int Arrivals, Spot Station) _tripod = (1, world.Station);
    private int? _judgedBacksight;
    private bool _isOrientationTrue, _hasMoved;

    public object Of(Snapshot now, int arrivals)
    {
        JobView job = now.Job;
        if ((arrivals, world.Station) != _tripod)
            (_tripod, _leftBehind, _hasMoved) = ((arrivals, world.Station), (job.Name, job.Station?.Setup), true);
        StationView? station = (job.Name, job.Station?.Setup) == _leftBehind ? null : job.Station;
        if (station?.Backsight != _judgedBacksight)
        {
            _judgedBacksight = station?.Backsight;
            double orientation = world.Sight.BearingDegrees - world.HorizontalDegrees + (world.ZenithDegrees > 180 ? 180 : 0);
            _isOrientationTrue = station?.Orientation is { } stored
                && Math.Abs(Arc.Wrap180(stored - orientation)) < OrientedDegrees;
        }

        Direction tower = world.LineTo(world.Marks[Hill.Backsight], 0);
        return new
        {
            hasMoved = _hasMoved,
            levelled = world.VerticalAxis.ZenithDegrees < LevelDegrees,
            stationed = station is not null,
            onBacksight = world.Sight.Cross(tower).Length < tower.Length * double.DegreesToRadians(OnTargetDegrees)
                && world.Sight.Dot(tower) > 0,
            backsighted = station?.Backsight is not null,
            oriented = _isOrientationTrue,
            onStaff = now.Instrument?.Staff?.Hairs is not null,
            shot = job.Points.LastOrDefault(point => point.Setup == station?.Setup && point.North is not null)?.Id,
        };
    }
}
