namespace Alidade.Simulator.Office.Gama;

/// <summary>Collects one cluster, and brings its deviations and covariances from the file's units into ours.</summary>
internal sealed class GamaClusterBuilder(GamaCursor at)
{
    private readonly int _line = at.Line;
    private readonly List<GamaObservation> _observations = [];
    private readonly List<double> _units = [];
    private double[][]? _covariance;

    public bool HasCovariance => _covariance != null;

    /// <summary>
    /// <paramref name="unit"/> is one unit of the file's deviation in ours, negative if the value changed its sign.
    /// </summary>
    public void Add(GamaObservation observation, double value, double? sd, double unit)
    {
        _observations.Add(observation with { Value = value, Sd = (sd ?? 0) * Math.Abs(unit) });
        _units.Add(unit);
    }

    public void ReadCovariance()
    {
        at.Allow("dim", "band");
        int line = at.Line, count = _observations.Count;
        double dim = at.Number("dim") ?? throw at.Missing("dim"), band = at.Number("band") ?? throw at.Missing("band");
        if (dim != count)
            throw at.Error($"<cov-mat> has dim=\"{at.Text("dim")}\" for {count} observed values. Make them agree.");
        if (band < 0 || band >= count || !double.IsInteger(band))
            throw at.Error("band must be a whole number from 0 to one less than dim.");
        string[] words = at.Content().Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
        double needed = count * (band + 1) - band * (band + 1) / 2;
        if (words.Length != needed)
            throw at.Error(
                $"<cov-mat> has {words.Length} numbers, but its dim and band need {needed}: the upper band, row by row.", line);

        _covariance = new double[count][];
        for (int i = 0, next = 0; i < count; i++)
        {
            double[] row = _covariance[i] = new double[Math.Min((int)band + 1, count - i)];
            for (int k = 0; k < row.Length; k++)
                row[k] = at.Parse(words[next++], "<cov-mat>", line) * _units[i] * _units[i + k];
            if (row[0] <= 0)
                throw at.Error($"<cov-mat> has a variance that is not above zero, in row {i + 1}. Correct it.", line);
            _observations[i] = _observations[i] with { Sd = Math.Sqrt(row[0]) };
        }
    }

    public GamaCluster Build()
    {
        if (_observations.Find(observation => !(observation.Sd > 0 && double.IsFinite(observation.Sd))) is { } bare)
        {
            throw at.Error(
                "this observation has no standard deviation above zero. Give stdev, a default in <points-observations>, or a <cov-mat>.",
                bare.Line);
        }

        return new GamaCluster(_observations, _covariance, _line);
    }
}
