using Alidade.Instrument;
using Alidade.Networks;
using Alidade.Numerics;
using Alidade.Simulator.Rig;
using Alidade.Storage;
using Circle = Alidade.Simulator.Rig.Circle;

namespace Alidade.Simulator.Web;

/// <summary>Opens the core on a copy of the flash, so the plan costs the instrument neither time nor a line of its log.</summary>
internal sealed class JobReader : PointWalk
{
    private const int CurveStepDegrees = 2;

    private readonly List<PlanPoint> _points = [];
    private readonly BenchWatch? _rig;

    private JobReader(Fieldwork field, BenchWatch? rig)
        : base(field) => _rig = rig;

    /// <param name="rig">Knows the truth. A real instrument has none.</param>
    public static JobView Read(SimulatedFlash flash, BenchWatch? rig)
    {
        var copy = new JobCopy(flash.Clone());
        try
        {
            var field = new Fieldwork(new SimulatedBoard(new World(RigSpec.Precision, seed: 1), seed: 1, flash), new Report());
            var reader = new JobReader(field, rig);
            for (Work? work = field.Refresh().Then(() => reader); work is not null;)
                work = work.Advance();
            StationView[] stations = [.. reader._points.Select(point => point.Setup).Where(setup => setup > 0).Distinct()
                .Select(setup => Station(field.Setups.Get(setup))).OfType<StationView>()];
            return new JobView(field.Jobs.OpenName, [.. reader._points], Station(field.Setups.Current), stations,
                reader.Circles(), copy)
            {
                Order = new(Enumerable.Range(1, field.Journal.LastSeq).Select(field.Journal.Read)),
            };
        }
        catch (RefusalException refusal)
        {
            return new JobView("", [], null, [], [], copy) { Problem = $"The job cannot be shown. {refusal.Message}" };
        }
    }

    protected override void Visit(KnownPoint point)
    {
        Coordinates place = point.Place;
        ErrorEllipse? ellipse = Maybe.Has(place.SdNorth) && Maybe.Has(place.SdEast)
            ? new ErrorEllipse(place.SdNorth, place.SdEast, Maybe.Or(place.Correlation, 0))
            : null;
        Spot? truth = _rig?.TruthOf(Field.Jobs.OpenName, point.Seq, point.Id);
        _points.Add(new PlanPoint(
            point.Id, point.Code, point.Source, point.Setup, Known(place.North), Known(place.East), Known(place.Height),
            Known(place.SdHeight),
            ellipse is null ? null : new EllipseView(ellipse.Major, ellipse.Minor, ellipse.Bearing),
            [.. Warning.Words.Split(' ').Where((_, bit) => (point.Warnings & ~Warning.Manual & (1 << bit)) != 0)],
            truth,
            truth is { } spot && place.HasPosition ? World.TrueDistance(spot, new Spot(place.North, place.East, 0)) : null));
    }

    private static double? Known(double value) => Maybe.Has(value) ? value : null;

    private static StationView? Station(Setup? setup) => setup?.Station is not { } station ? null : new StationView(
        station.Id, setup.Number, Known(station.Place.North), Known(station.Place.East), setup.Backsight?.Seq,
        Known(setup.Backsight?.Orientation ?? Maybe.None));

    private static CurveView Curve(double[]? terms, Circle? circle, Func<double, bool> holdsAt)
    {
        double[] angles = [.. Enumerable.Range(0, (360 / CurveStepDegrees) + 1).Select(i => (double)i * CurveStepDegrees)];

        // The stored curve goes by what the circle reads, which is off by the true curve.
        return new CurveView(
            [.. angles.Select(angle => terms is null || !holdsAt(angle) ? (double?)null
                : Corrector.CurveAt(terms, angle + ((circle?.ErrorArcsec(angle) ?? 0) * Arc.Second)) / Arc.Second)],
            circle is null ? null : [.. angles.Select(circle.ErrorArcsec)]);
    }

    private CurveView[] Circles()
    {
        // A capture holds the calibrations that its job used, and not the instrument's settings.
        CalibrationRecord calibration =
            (_rig is null ? Field.Journal.Latest(RecordKind.Calibration) as CalibrationRecord : null)
                ?? Field.Corrector.Calibration;
        double least = Maybe.Or(calibration.VLeastZenith, 0), most = Maybe.Or(calibration.VMostZenith, 180);
        return
        [
            Curve(calibration.HzTermsSeconds, _rig?.World.HorizontalCircle, _ => true),
            Curve(calibration.VTermsSeconds, _rig?.World.VerticalCircle, angle =>
                Math.Abs(Arc.Wrap180(angle)) is var z && z >= least && z <= most),
        ];
    }
}
