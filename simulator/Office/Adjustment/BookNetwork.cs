using Alidade.Instrument;
using Alidade.Networks;
using Alidade.Numerics;
using Alidade.Simulator.Office.Gama;
using Alidade.Storage;
using Alidade.Survey;

namespace Alidade.Simulator.Office.Adjustment;

/// <summary>The standard deviations to assume for another maker's file, which states none.</summary>
public sealed record BookPrecision
{
    public double AngleSeconds { get; init; } = 5;

    public double DistanceMetres { get; init; } = 0.003;

    public double DistancePpm { get; init; } = 2;

    /// <summary>Of the instrument and the target together, over their marks and in their heights.</summary>
    public double CentringMetres { get; init; } = 0.001;
}

/// <summary>The network that a field book observes. Its stated points are fixed, unless they were measured in the book.</summary>
public sealed class BookNetwork
{
    // A return to the first target that reads this differently is a new set on a turned circle.
    private const double TurnedDegrees = 1;

    // More than an adjustment moves a sound shot.
    private const double MovedMetres = 0.5;

    private readonly NetworkBuilder _builder = new();
    private readonly FieldBook _book;
    private readonly BookPrecision _precision;
    private readonly HashSet<string> _placed = [];
    private readonly List<string> _unused = [];

    private BookNetwork(FieldBook book, BookPrecision precision) => (_book, _precision) = (book, precision);

    /// <summary>Takes any book: one read from gama-local input or from our own job has its own deviations.</summary>
    public static GamaNetwork From(FieldBook book, BookPrecision? precision = null) =>
        book.Network ?? (book.Job is { } job ? JobNetwork.From(job) : new BookNetwork(book, precision ?? new()).Convert(book));

    /// <summary>A note on points that came out far from where another maker's file has them, or null if none did.</summary>
    public static string? Disagreement(FieldBook book, AdjustmentResult result)
    {
        if (book.Network != null || book.Job != null)
            return null;
        ILookup<string, BookPoint> stated = book.Points.ToLookup(point => point.Id);
        var moved = result.Points.Where(point => stated.Contains(point.Id))
            .Select(point => (point.Id, Metres: stated[point.Id].Min(each => Apart(point, each))))
            .Where(point => point.Metres > MovedMetres).ToList();
        return moved.Count == 0 ? null
            : $"The result is up to {moved.Max(point => point.Metres):F2} m from the file's own coordinates for "
            + $"{Wording.List(moved.Select(point => point.Id))}. "
            + "Check the station, its orientation, and the order of north and east.";

        static double Apart(AdjustedPoint point, BookPoint other) => double.Hypot(
            double.Hypot(point.North - other.North ?? 0, point.East - other.East ?? 0), point.Height - other.Height ?? 0);
    }

    private GamaNetwork Convert(FieldBook book)
    {
        AddPoints(book);
        foreach ((int index, BookSetup setup) in book.Setups.Index())
            AddSetup(setup, setup.Station == "" ? $"station-{index + 1}" : setup.Station);
        List<string> notes = _builder.Network.Notes;
        if (book.Pointings.Any(each => (each.SdHz ?? each.SdDistance ?? each.SdHeightDifference) == null))
        {
            notes.Add(
                $"The file states no precision. Assumed: {_precision.AngleSeconds}\" an angle, {_precision.DistanceMetres * 1000:0.###} mm + "
                + $"{_precision.DistancePpm} ppm a distance, and {_precision.CentringMetres * 1000:0.###} mm for centring.");
        }

        if (_unused.Count > 0)
            notes.Add($"Readings that cannot be reduced are left out, to {Wording.List(_unused)}.");
        return _builder.Build();
    }

    private void AddPoints(FieldBook book)
    {
        // A station's record repeats the coordinates that an earlier shot gave it, which does not make it control.
        var firstShots = new Dictionary<string, int>();
        foreach (BookPointing each in book.Pointings.Where(
            each => (each.SlopeDistance ?? each.HorizontalDistance ?? each.Upper) > 0))
            firstShots.TryAdd(each.Target, each.Line);
        HashSet<string> stations = [.. book.Setups.Select(setup => setup.Station)];
        var restated = new List<string>();
        foreach (BookPoint stated in book.Points)
        {
            GamaPoint point = _builder.Point(stated.Id, stated.Line);
            point.Code ??= stated.Code;
            bool wasShot = stations.Contains(stated.Id) && firstShots.TryGetValue(stated.Id, out int line) && line > 0
                && line < stated.Line;
            if (stated.IsMeasured || wasShot)
                continue;
            if (point.PlaneRole != GamaRole.Fixed)
                _builder.Fix(stated.Id, stated.North, stated.East, null);
            if (point.HeightRole != GamaRole.Fixed)
                _builder.Fix(stated.Id, null, null, stated.Height);
            if (Math.Abs(stated.North - point.North ?? 0) + Math.Abs(stated.East - point.East ?? 0)
                + Math.Abs(stated.Height - point.Height ?? 0) > 0.002)
                restated.Add(stated.Id);
            if (point.PlaneRole == GamaRole.Fixed)
                _placed.Add(point.Id);
        }

        if (restated.Count > 0)
            _builder.Network.Notes.Add($"The file gives different coordinates for {Wording.List(restated)}. The first are held.");
    }

    private void AddSetup(BookSetup setup, string station)
    {
        _builder.BeginSetup();
        bool isTied = setup.Pointings.Exists(each => each.Hz.HasValue && each.Target != station && _placed.Contains(each.Target));
        double? orientation = isTied ? null : setup.Orientation;
        (string Target, double Direction)? first = null;
        foreach (BookPointing pointing in setup.Pointings)
        {
            if (pointing.Target == "" || pointing.Target == station)
            {
                _unused.Add(pointing.Target == "" ? $"a point with no name in line {pointing.Line}" : $"{station} from itself");
                continue;
            }

            _builder.Point(pointing.Target, pointing.Line).Code ??= pointing.Code;
            var sight =
                Observation.FromCircles(pointing.Hz ?? 0, pointing.Zenith ?? 90, _precision.AngleSeconds * Angle.ArcSecond);
            (sight.SdDirection, sight.SdZenith) = (pointing.SdHz ?? sight.SdDirection, pointing.SdZenith ?? sight.SdZenith);
            if (pointing.Hz.HasValue && first is { } start && start.Target == pointing.Target
                && Math.Abs(Angle.Wrap180(sight.Direction - start.Direction)) > TurnedDegrees)
            {
                EndSet();
                _builder.BeginSetup();
            }

            double? distance = AddLength(setup, station, pointing, sight);
            if (pointing.Hz.HasValue)
            {
                first ??= (pointing.Target, sight.Direction);
                double centring = distance is { } metres ? Angle.Atan2(_precision.CentringMetres, metres) : 0;
                _builder.Add(
                    ObservationKind.Direction, station, pointing.Target, sight.Direction,
                        double.Hypot(sight.SdDirection, centring), pointing.Line);
            }
        }

        EndSet();
        _placed.Add(station);

        void EndSet()
        {
            if (orientation is { } bearing)
                _builder.Orient(bearing, 0);
            (orientation, first) = (null, null);
        }
    }

    private double? AddLength(BookSetup setup, string station, BookPointing pointing, Observation sight)
    {
        double instrument = setup.InstrumentHeight ?? 0;
        if (Measure(pointing, sight) is { } length)
        {
            length.SdDistance = double.Hypot(length.SdDistance, _precision.CentringMetres);
            length.SdRise = double.Hypot(length.SdRise, _precision.CentringMetres);
            _builder.Add(station, pointing.Target, length, instrument, _book.GridScale, pointing.Line);
            _placed.Add(pointing.Target);
            return length.Distance;
        }

        double? distance = pointing.HorizontalDistance > 0 ? pointing.HorizontalDistance : null;
        if (distance is { } level)
        {
            double sd = double.Hypot(Sd(pointing, level), _precision.CentringMetres);
            _builder.Add(ObservationKind.Distance, station, pointing.Target, level * _book.GridScale, sd, pointing.Line);
            _placed.Add(pointing.Target);
        }
        else if (pointing.SlopeDistance > 0 || pointing.Upper > 0)
        {
            _unused.Add(pointing.Target);
        }

        if (pointing.HeightDifference is { } rise)
        {
            double sd = pointing.SdHeightDifference
                ?? double.Hypot(_precision.DistanceMetres, (distance ?? 0) * sight.SdZenith * Angle.RadiansPerDegree);
            _builder.Add(ObservationKind.HeightDifference, station, pointing.Target, rise, sd, pointing.Line);
        }
        else if (pointing is { Zenith: not null, TargetHeight: { } target } && pointing.Target != setup.Backsight)
        {
            _builder.Zeniths.Add(new BareZenith(station, pointing.Target, sight, instrument, target, pointing.Line)
            {
                Refraction = _book.Refraction,
                Scale = _book.GridScale,
            });
        }

        return distance;
    }

    private SightLength? Measure(BookPointing pointing, Observation sight)
    {
        double target = pointing.TargetHeight ?? 0, k = _book.Refraction;
        try
        {
            return pointing switch
            {
                { Zenith: null } => null,
                { Upper: { } upper, Lower: { } lower } => Stadia(pointing, sight, upper, lower),
                { SlopeDistance: > 0 and { } slope } => SightLength.FromSlope(sight, slope, Sd(pointing, slope), target, k),
                { HorizontalDistance: > 0 and { } level } =>
                    SightLength.FromDistance(sight, level, Sd(pointing, level), target, k),
                _ => null,
            };
        }
        catch (RefusalException)
        {
            return null;
        }
    }

    // A reader that knows the telescope's constants has worked out the distance with them.
    private SightLength Stadia(BookPointing pointing, Observation sight, double upper, double lower)
    {
        double middle = pointing.Middle ?? pointing.TargetHeight ?? (upper + lower) / 2;
        var telescope = new CalibrationRecord();
        SightLength length = Reduced();
        if ((pointing.HorizontalDistance ?? pointing.SlopeDistance * Angle.Sin(sight.Zenith)) is > 0 and { } stated)
        {
            // The deviations grow with the multiplier, so take the one that this distance implies.
            telescope.StadiaK *= stated / length.Distance;
            length = Reduced();
            (length.Distance, length.Rise) = (stated, TrigHeight.Rise(stated, sight.Zenith, _book.Refraction));
        }

        return length;

        SightLength Reduced() => SightLength.FromStadia(
            sight, Math.Max(upper, lower), middle, Math.Min(upper, lower), false, telescope, _book.Refraction);
    }

    private double Sd(BookPointing pointing, double distance) =>
        pointing.SdDistance ?? _precision.DistanceMetres + distance * _precision.DistancePpm * 1e-6;
}
