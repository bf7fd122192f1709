using Alidade.Storage;
using Alidade.Tests.Support;
using Record = Alidade.Storage.Record;

namespace Alidade.Tests.Storage;

/// <summary>docs/journal.md gives the order of each record's fields, which must never change.</summary>
public class JournalPageTests
{
    [Fact]
    public void The_stored_fields_begin_as_the_page_lists_them()
    {
        string[] page = File.ReadAllLines(Repository.PathTo("docs/journal.md"));
        string[][] rows =
            [.. page.SkipWhile(line => line != "| Kind | Word | Fields |").Skip(2).TakeWhile(line => line.Length > 0)
            .Select(line => line.Split('|', StringSplitOptions.TrimEntries))];

        Assert.Equal(Enumerable.Range(0, RecordKind.Last + 1), rows.Select(row => int.Parse(row[1], null)));
        Assert.All(rows, row =>
        {
            int kind = int.Parse(row[1], null);
            Assert.Equal(row[2].Trim('`'), RecordKind.Word(kind));
            Assert.StartsWith(row[3].Trim('`'), Layout.Of(RecordKind.Create(kind)));
        });
        Assert.StartsWith(page.Single(line => line.StartsWith("The settings are", StringComparison.Ordinal)).Split('`')[1],
            Layout.Of(new Settings()));
    }

    private sealed class Layout : Fields
    {
        private readonly List<string> _fields = [];

        public static string Of(Record record)
        {
            var layout = new Layout();
            record.Visit(layout);
            return string.Join(' ', layout._fields);
        }

        public override int Integer(string key, int value) => Note(key, value);

        public override int Choice(string key, int value, string words) => Note(key, value);

        public override int Flags(string key, int value, string words) => Note(key, value);

        // Set, so that what hangs on the flag is listed too.
        public override bool Flag(string key, bool value) => Note(key, true);

        public override double Number(string key, double value, int decimals) => Note($"{key}.{decimals}", value);

        public override double[] Numbers(string key, double[] values, int decimals) => Note($"{key}[.{decimals}]", values);

        public override double Circle(string key, double degrees) => Note(key + "°", degrees);

        public override double SmallAngle(string key, double degrees) => Note(key + "~", degrees);

        public override long Time(string key, long utcSeconds) => Note(key + "@", utcSeconds);

        public override string Text(string key, string value) => Note(key + "$", value);

        private T Note<T>(string field, T value)
        {
            _fields.Add(field);
            return value;
        }
    }
}
