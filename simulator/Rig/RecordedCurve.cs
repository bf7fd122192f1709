using System.Numerics;
using Alidade.Simulator.Files;

namespace Alidade.Simulator.Rig;

/// <summary>A real encoder's curve, from a table of its counts against a reference that may run either way.</summary>
internal sealed class RecordedCurve : IErrorCurve
{
    private const double WidestGapDegrees = 15;
    private const double LargestErrorDegrees = 10;

    private readonly Polyline _arcsec;

    private RecordedCurve(double[] readings, double[] errorDegrees)
    {
        (double Angle, double Arcsec)[] points =
            [.. readings.Zip(errorDegrees, (reading, error) => (Arc.Wrap(reading - error), error / Arc.Second)).Order()];
        _arcsec =
            new Polyline([(points[^1].Angle - 360, points[^1].Arcsec), .. points, (points[0].Angle + 360, points[0].Arcsec)]);
    }

    public static RecordedCurve Load(string path)
    {
        Table table = Table.Read(
            path,
            names => Column(names, "count") >= 0 && Column(names, "ref") >= 0,
            "the columns count and reference_deg");
        int countColumn = Column(table.Header, "count"), referenceColumn = Column(table.Header, "ref");
        (double Count, double Reference, TableRow Row)[] rows =
        [
            .. table.Rows
                .Select(row => (Count: row.Number(countColumn, "count"), row.Number(referenceColumn, "reference angle"), row))
                .OrderBy(row => row.Count),
        ];
        foreach ((double count, _, TableRow row) in rows)
        {
            if (count is < 0 or > uint.MaxValue || !double.IsInteger(count))
                throw row.Error($"the count {row[countColumn]} must be a whole number from 0 up, without separators.");
        }

        double countsPerTurn = BitOperations.RoundUpToPowerOf2((ulong)rows.LastOrDefault().Count + 1);
        double[] readings = [.. rows.Select(row => row.Count * 360 / countsPerTurn)];
        if (rows.Length == 0 || readings.Zip([.. readings[1..], readings[0] + 360], (a, b) => b - a).Max() > WidestGapDegrees)
        {
            throw new InputException(
                $"{path} does not cover a whole turn. It needs a row at least every {WidestGapDegrees}°, of 2^n counts a turn.");
        }

        int sense = rows.Zip(rows[1..], (a, b) => Arc.Wrap180(b.Reference - a.Reference)).Sum() < 0 ? -1 : 1;
        double[] raw = [.. rows.Select((row, i) => readings[i] - (sense * row.Reference))];
        double middle = Arc.Atan2(raw.Sum(error => Arc.SinCos(error).Sin), raw.Sum(error => Arc.SinCos(error).Cos));
        double[] errors = [.. raw.Select(error => Arc.Wrap180(error - middle))];
        int wild = Array.FindIndex(errors, error => Math.Abs(error) > LargestErrorDegrees);
        if (wild >= 0)
            throw rows[wild].Row.Error(
                $"count and reference disagree by over {LargestErrorDegrees}°. The reference must be in degrees.");
        double mean = errors.Average();
        return new RecordedCurve(readings, [.. errors.Select(error => error - mean)]);
    }

    public double ArcsecAt(double circleDegrees) => _arcsec.At(Arc.Wrap(circleDegrees));

    private static int Column(IReadOnlyList<string> names, string start) =>
        names.ToList().FindIndex(name => name.StartsWith(start, StringComparison.Ordinal));
}
