using Alidade.Hal;
using Alidade.Numerics;
using Alidade.Simulator.Rig;
using Alidade.Storage;
using Record = Alidade.Storage.Record;

namespace Alidade.Tests.Storage;

/// <summary>The journal and the configuration, without the rest of the firmware.</summary>
public class JournalTests
{
    private const string FileName = "job-1.alj";

    public static Journal Open(IFlash flash)
    {
        var shelf = new JobShelf(flash);
        shelf.Open(1, null);
        while (shelf.Journal.IsOpening)
            shelf.Journal.OpenMore();
        return shelf.Journal;
    }

    [Fact]
    public void The_crc_is_that_of_zip() => Assert.Equal(0xCBF43926, Crc32.Of("123456789"u8.ToArray(), 0, 9, 0));

    [Fact]
    public void Each_flipped_bit_costs_at_most_its_record_and_is_reported()
    {
        byte[] bytes = EveryKindJob.Run().Flash.Snapshot()[EveryKindJob.FileName];
        var flash = new SimulatedFlash();
        flash.Append(FileName, bytes, bytes.Length);
        Record[] whole = [.. EveryKindJob.Records(bytes)];
        byte[][] bodies = [.. whole.Select(record => record.Pack())];
        int[] lostBits = new int[whole.Length];
        int unreported = 0;
        for (int bit = 0; bit < bytes.Length * 8; bit++)
        {
            flash.FlipBit(FileName, bit);
            Journal journal = Open(flash);
            PageCheck[] checks = [.. Enumerable.Range(0, journal.PageCount).Select(journal.Check)];
            int[] lost = [.. Enumerable.Range(0, whole.Length).Where(index => journal.Read(index + 1) is LostRecord)];
            Assert.Equal(whole.Length, journal.LastSeq);
            Assert.True(lost.Length <= 1 && lost.Length == checks.Sum(check => check.LostCount), $"bit {bit}");
            foreach (int index in lost)
                lostBits[index]++;
            if (lost.Length == 0 && !checks.Any(check => check.IsMended))
                unreported += bytes[bit / 8] == 0 ? 1 : 1_000_000;
            if (bit % 61 == 0)
                Assert.All(whole.Where(record => !lost.Contains(record.Seq - 1)), record =>
                    Assert.True(journal.Read(record.Seq).PacksTo(bodies[record.Seq - 1])));
            flash.FlipBit(FileName, bit);
        }

        // A record is lost by just the bits of its body and crc, and only a page's padding goes unnoticed.
        Assert.Equal(bodies.Select(body => (body.Length + 4) * 8), lostBits);
        Assert.Equal((bytes.Length - bodies.Sum(body => body.Length + 11) - (bytes.Length / 2048 * 60)) * 8, unreported);
        TestContext.Current.TestOutputHelper.WriteLine(
            $"{bytes.Length * 8} bits, {whole.Length} records, {lostBits.Sum()} lose one, {unreported} padding");
    }

    [Fact]
    public void Each_flipped_bit_of_the_configuration_is_mended_from_its_twin()
    {
        var flash = new SimulatedFlash();
        new ConfigurationStore(flash).Save(new Configuration { JobNumber = 7, Settings = new Settings { Bits = 18 } });
        SortedDictionary<string, byte[]> whole = flash.Snapshot();
        foreach ((string name, byte[] bytes) in whole)
        {
            for (int bit = 0; bit < bytes.Length * 8; bit++)
            {
                flash.FlipBit(name, bit);
                var store = new ConfigurationStore(flash);
                Configuration loaded = store.Load();
                Assert.Equal((7, 18, true), (loaded.JobNumber, loaded.Settings.Bits, store.FoundDamage));
                Assert.Equal(bytes, flash.Snapshot()[name]);
            }
        }
    }

    [Theory]
    [InlineData(0x00)]
    [InlineData(0xFF)]
    public void A_page_that_is_wiped_whole_puts_older_records_in_doubt(byte wipe)
    {
        var flash = new SimulatedFlash();
        Journal journal = Open(flash);
        journal.Append(new OptionsRecord { Scale = 0.999 });
        while (journal.PageCount < 3)
            journal.Append(journal.PageCount == 2 ? new OptionsRecord() : new NoteRecord { Text = "filling" });
        journal = Open(flash);
        byte[] bytes = flash.Snapshot()[FileName];
        int last = journal.LastSeq;
        bytes.AsSpan(2048, 2048).Fill(wipe);

        // The one record of the third page would be the newest, so the search begins before it.
        flash = new SimulatedFlash();
        flash.Append(FileName, bytes, bytes.Length);
        Record found = Open(flash).Find(1 << RecordKind.Options, RecordKey.Any, null, last);
        Assert.Equal((1, true, last), (found.Seq, found.InDoubt, Open(flash).LastSeq));
    }

    [Theory]
    [InlineData(16 ^ 48)]
    [InlineData(128)]
    public void A_wrong_length_that_passes_the_check_byte_does_not_hide_later_records(int change)
    {
        // Four frames of 16 bytes. The second is made to end with the file, or beyond it.
        var flash = new SimulatedFlash();
        for (int i = 0; i < 4; i++)
            Open(flash).Append(new NoteRecord { Text = "four" });
        byte[] bytes = flash.Snapshot()[FileName];
        bytes[16] ^= (byte)change;
        bytes[18] ^= (byte)change;

        Assert.Equal([false, true, false, false], EveryKindJob.Records(bytes).Select(record => record is LostRecord));
    }

    [Fact]
    public void A_last_page_that_could_not_be_read_is_not_closed_as_empty()
    {
        var flash = new DeafFlash(new SimulatedFlash());
        Open(flash).Append(new NoteRecord { Text = "kept" });
        flash.IsDeaf = true;
        Journal journal = Open(flash);
        flash.IsDeaf = false;

        Assert.Equal(ErrorCode.FlashFailed,
            Assert.Throws<RefusalException>(() => journal.Append(new NoteRecord { Text = "next" })).Code);
        Assert.Equal("kept", Assert.IsType<NoteRecord>(Open(flash).Read(1)).Text);
    }

    private sealed class DeafFlash(SimulatedFlash flash) : IFlash
    {
        public bool IsDeaf { get; set; }

        public string[] List() => flash.List();

        public int Length(string name) => flash.Length(name);

        public int Read(string name, int position, byte[] into, int count) =>
            IsDeaf ? throw new IOException() : flash.Read(name, position, into, count);

        public void Append(string name, byte[] bytes, int count) => flash.Append(name, bytes, count);

        public void Delete(string name) => flash.Delete(name);
    }
}
