namespace Alidade.Simulator.Office;

/// <summary>Puts a time together from GSI's date and time words. A date holds until the next one.</summary>
internal sealed class GsiClock
{
    private long _year, _month, _day;

    /// <summary>A time of day was given that had no year, or was no real date.</summary>
    public bool DroppedAny { get; private set; }

    /// <summary>Null unless the block has a time of day, and the file a whole date by then.</summary>
    public DateTime? Read(GsiBlock block)
    {
        // 17 is DDMMYYYY, 18 begins YYss, 19 is MMDDhhmm, 560 is hhmmss, 561 is MMDD00 and 562 the year.
        long seconds = 0;
        long? clock = null;
        if (Number(block, 17) is { } date)
            (_day, _month, _year) = (date / 1_000_000, date / 10_000 % 100, date % 10_000);
        if (Number(block, 18) is { } year)
            (_year, seconds) = ((year / 1_000_000) + (year / 1_000_000 < 80 ? 2000 : 1900), year / 10_000 % 100);
        if (Number(block, 19) is { } time)
            (_month, _day, clock) = (time / 1_000_000, time / 10_000 % 100, (time % 10_000 * 100) + seconds);
        if (Number(block, 561) is { } day)
            (_month, _day) = (day / 10_000, day / 100 % 100);
        _year = Number(block, 562) ?? _year;
        if ((Number(block, 560) ?? clock) is not { } hms)
            return null;
        if (_year is >= 1970 and < 2200 && _month is >= 1 and <= 12 && _day >= 1
            && _day <= DateTime.DaysInMonth((int)_year, (int)_month)
            && hms < 240_000 && hms / 100 % 100 < 60 && hms % 100 < 60)
            return new DateTime((int)_year, (int)_month, (int)_day, (int)hms / 10_000, (int)hms / 100 % 100, (int)hms % 100);
        DroppedAny = true;
        return null;
    }

    // A clock in some other spelling is no reason to refuse the measurements.
    private long? Number(GsiBlock block, int index)
    {
        if (block.Text(index) is not { } text)
            return null;
        if (text.All(char.IsAsciiDigit))
            return long.Parse(text, System.Globalization.CultureInfo.InvariantCulture);
        DroppedAny = true;
        return null;
    }
}
