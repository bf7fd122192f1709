namespace Alidade.Simulator.Rig;

/// <summary>Pressure as a random walk on top of a slowly changing trend, and a temperature that follows the sun.</summary>
internal sealed class DriftingWeather : Weather
{
    // Fitted so that walk² · t + trend² · t² gives real stations' mean square change in 10, 30 and 60 minutes.
    private const double WalkHpaPerRootMinute = 0.0106;
    private const double TrendHpaPerMinute = 0.0051;
    private const double TrendMinutes = 360;
    private const double ReturnMinutes = 4000;

    private readonly Dice _dice;
    private readonly List<double> _driftByMinute = [0];
    private readonly Air _mean;
    private double _trend;

    public DriftingWeather(int seed, double referenceHeight)
        : base(referenceHeight, TimeSpan.FromHours(8))
    {
        _dice = new Dice(seed, "weather");
        _mean =
            new Air((1013.25 + _dice.Gauss(5)) * Math.Exp(-referenceHeight / 8400), _dice.Between(10, 20), _dice.Between(45, 70));
        _trend = _dice.Gauss(TrendHpaPerMinute);
    }

    protected override Air AtStation(double minutes)
    {
        double warmth = Math.Cos(Math.Tau * (StartOfDay.TotalHours + (minutes / 60) - 15) / 24);
        return new Air(_mean.PressureHpa + Drift(minutes), _mean.Celsius + (5 * warmth), _mean.HumidityPercent - (15 * warmth));
    }

    private double Drift(double minutes)
    {
        int whole = (int)minutes;
        lock (_driftByMinute)
        {
            while (_driftByMinute.Count < whole + 2)
            {
                _driftByMinute.Add((_driftByMinute[^1] * (1 - (1 / ReturnMinutes))) + _trend + _dice.Gauss(WalkHpaPerRootMinute));
                _trend += _dice.Gauss(TrendHpaPerMinute * Math.Sqrt(2 / TrendMinutes)) - (_trend / TrendMinutes);
            }

            return double.Lerp(_driftByMinute[whole], _driftByMinute[whole + 1], minutes - whole);
        }
    }
}
