using System.Text;
using Alidade.Simulator.Demos;
using Alidade.Simulator.Files;
using Alidade.Simulator.Office;
using Alidade.Simulator.Office.Formats;
using Alidade.Simulator.Rig;
using Alidade.Tests.Support;

namespace Alidade.Tests.Office.Formats;

/// <summary>Our own jobs, checked against the rig's truth.</summary>
public class JobTests
{
    [Fact]
    public void A_capture_a_journal_of_any_name_and_a_flash_folder_give_the_same_book()
    {
        Bench bench = Benches.OnStation();
        Spot oak = bench.World.Terrain.From(bench.World.Station, 70, 60);
        bench.Stadia("oak", oak, code: "TREE");
        bench.Stadia("oak", oak, face: 2, code: "TREE");
        using var scratch = new Scratch();
        byte[] journal = bench.Flash.Snapshot()["job-1.alj"];
        scratch.Write("job-1.alj.flash", journal);
        FieldBook book = Capture(bench);

        Assert.Equal(
            [("B", false), ("oak", false), ("oak", true)], book.Pointings.Select(sight => (sight.Target, sight.IsFaceTwo)));
        Assert.Equal(180, Math.Abs(book.Pointings.Last().Hz.Value - book.Pointings.ElementAt(1).Hz.Value), 0.001);
        book.Point("oak").IsAt(oak.North, oak.East, oak.Height, 0.002);
        foreach (string format in (string[])["obs-csv", "csv"])
        {
            Assert.Equal(book.As(format), Books.Parse(journal).As(format));
            Assert.Equal(book.As(format), SurveyFile.Read(scratch.Folder).As(format));
        }

        // The observations alone must lead there too, whatever carries them.
        Assert.All(["gsi16", "sdr33", "landxml", "gama"], format =>
        {
            FieldBook after = book.Through(format);
            after.Points.RemoveAll(point => point.Id == "oak");
            after.Point("oak").IsAt(oak.North, oak.East, oak.Height, 0.002);
        });
    }

    [Fact]
    public void Undone_and_corrected_shots_are_left_out_and_jobs_are_chosen_by_name()
    {
        Bench bench = Benches.OnStation();
        Spot At(double distance) => bench.World.Terrain.From(bench.World.Station, 70, distance);
        bench.Stadia("1", At(30));
        bench.Stadia("1", At(40));
        bench.Stadia("2", At(50));
        bench.Must("undo");
        bench.Must("job new name=next");
        bench.Must("point add id=N north=1 east=2");

        Capture(bench).Says("--job: default, next");
        FieldBook book = Capture(bench, "default");
        Assert.Equal(
            [("B", 0), ("1", 40)], book.Pointings.Select(sight => (sight.Target, Math.Round(sight.HorizontalDistance ?? 0, 2))));
        book.Says("corrected were left out: 1.");
        Assert.Contains("default, next", Assert.Throws<InputException>(() => Capture(bench, "other")).Message);
    }

    [Fact]
    public void A_traverses_pointings_are_named_and_stand_on_their_own_stations()
    {
        Bench bench = Benches.Calibrated();
        var terminal = new Session(bench, _ => { });
        terminal.Take("""
            @mark A north=5000 east=2000 height=500
            @mark C north=4800 east=2000 height=500
            @mark T1 north=5000 east=2080 height=500
            @mark T2 north=5050 east=2080 height=500
            point add id=A north=5000 east=2000 height=500
            point add id=C north=4800 east=2000
            run traverse from=A backsight=C
            @setup A hi=1.5
            @aim C
            take hi=1.5
            @aim T1 target=1.5
            take id=T1 distance=80 target=1.5
            @setup T1 hi=1.4
            @aim A
            take hi=1.4
            @aim T2 target=1.5
            take id=T2 distance=50 target=1.5

            """u8);
        FieldBook book = Capture(bench);
        Assert.Equal(["A 1.5: C T1", "T1 1.4: A T2"], book.Setups.Select(setup =>
            $"{setup.Station} {setup.InstrumentHeight}: {string.Join(' ', setup.Pointings.Select(sight => sight.Target))}"));
        FieldBook after = book.Through("sdr33");
        after.Points.RemoveAll(point => point.Id is "T1" or "T2");
        after.Point("T2").IsAt(5050, 2080, 500, 0.002);
    }

    private static FieldBook Capture(Bench bench, string job = null) =>
        Books.Parse(Encoding.UTF8.GetBytes(string.Join("\r\n", bench.Transcript)), new ReadOptions { Job = job });
}
