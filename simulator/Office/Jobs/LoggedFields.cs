using System.Globalization;
using Alidade.Numerics;
using Alidade.Simulator.Link;
using Alidade.Storage;

namespace Alidade.Simulator.Office.Jobs;

/// <summary>Reads a record's fields from its logged line: the reverse of <see cref="Instrument.ReportFields"/>.</summary>
internal sealed class LoggedFields(SerialRecord line) : Fields
{
    /// <summary>The kind that a line's first word stands for, or null.</summary>
    public static int? KindOf(string word) =>
        Enumerable.Range(0, RecordKind.Last + 1).Cast<int?>().FirstOrDefault(kind => RecordKind.Word(kind!.Value) == word);

    /// <exception cref="FormatException">The line is not one that this version writes.</exception>
    public static Record Read(SerialRecord line)
    {
        Record record = RecordKind.Create(KindOf(line.Type) ?? throw new FormatException($"'{line.Type}' is no kind of record."));
        record.Visit(new LoggedFields(line));
        record.Seq = Whole(line.Text("seq"));
        return record;
    }

    public override int Integer(string key, int value) => Text(key, null) is { } text ? Whole(text) : 0;

    public override int Choice(string key, int value, string words) => Text(key, null) is { } text ? IndexIn(words, text) : 0;

    public override int Flags(string key, int value, string words) =>
        Text(key, null)?.Split(',').Aggregate(0, (bits, word) => bits | (1 << IndexIn(words, word))) ?? 0;

    public override double Number(string key, double value, int decimals) =>
        Text(key, null) is { } text ? Real(text) : Maybe.None;

    public override double[]? Numbers(string key, double[]? values, int decimals) =>
        Text(key, null) is { } text ? [.. text.Split(',').Select(Real)] : null;

    public override double Circle(string key, double degrees) => Real(Text(key, null) ?? "");

    public override double SmallAngle(string key, double degrees) => Number(key, degrees, 0);

    public override long Time(string key, long utcSeconds) => Text(key, null) is not { } text ? 0
        : TimeText.TryParse(text, out long seconds) ? seconds : throw new FormatException($"'{text}' is not a time.");

    public override string? Text(string key, string? value) => line.Values.GetValueOrDefault(key);

    private static int Whole(string text) => int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int value)
        ? value
        : throw new FormatException($"'{text}' is not a count.");

    private static double Real(string text) => double.Parse(text, NumberStyles.Float, CultureInfo.InvariantCulture);

    private static int IndexIn(string words, string word) =>
        Array.IndexOf(words.Split(' '), word) is >= 0 and int index ? index
            : throw new FormatException($"'{word}' is not known.");
}
