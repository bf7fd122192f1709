using Alidade.DeviceLab;
using Alidade.DeviceLab.Replay;
using Alidade.Simulator.Recording;
using Alidade.Simulator.Rig;

namespace Alidade.Tests.Lab;

public class ReplayTests
{
    private static readonly Lazy<FinishedRecording> Short = new(() => Recorder.Record(firmware =>
        new Bench(RigSpec.Precision, 1, firmware: firmware).Must("point add id=Mühle north=1234.5 east=2")));

    [Fact]
    public void A_day_of_faults_and_restarts_plays_back_the_same()
    {
        IEnumerable<string> faults = Faults.Names.Where((name, i) => i % 9 == 0 || name.Split('-')[0] is "flash" or "power");
        FinishedRecording recording = Recorder.Record(firmware => Mishaps.Run(firmware, RigSpec.Budget, faults));
        Comparison same = Play(recording);
        Assert.True(same is { Records: > 100, FlashBytesGiven: > 0 }, same.ToString());
        Assert.InRange(recording.Tape.Length - same.SerialBytes, same.Calls, 8 * same.Calls);
    }

    [Fact]
    public void Two_instruments_keep_their_own_flash_and_one_may_start_with_a_job()
    {
        var used = new Bench(RigSpec.Precision, 1);
        used.Must("point add id=Old north=1 east=2");
        int bytesAtStart = used.Flash.Snapshot().Values.Sum(file => file.Length);
        var benches = new Bench[2];
        FinishedRecording recording = Recorder.Record(firmware =>
        {
            benches[0] = new Bench(RigSpec.Precision, 1, used.Flash.Clone(), firmware: firmware);
            benches[1] = new Bench(RigSpec.Budget, 2, firmware: firmware);
            benches[1].Must("point add id=New north=3 east=4");
            benches[0].Must("point show id=Old");
        });

        Assert.Equal(bytesAtStart, Play(recording).FlashBytesGiven);
        Assert.All(benches.Zip(recording.Outputs), each =>
            Assert.Equal(string.Concat(each.First.Transcript.Select(line => line + "\r\n")), Text(each.Second.Serial)));
    }

    [Fact]
    public void The_player_stops_at_the_first_call_that_differs()
    {
        byte[] tape = [.. Short.Value.Tape];
        tape[tape.AsSpan().IndexOf("1234.5"u8)] = (byte)'7';
        Assert.Contains("FlashAppend, the bytes differ", Refusal(Short.Value with { Tape = tape }));
    }

    [Fact]
    public void A_line_that_differs_is_shown_both_ways()
    {
        byte[] tape = [.. Short.Value.Tape], serial = [.. Short.Value.Outputs[0].Serial];
        tape[tape.AsSpan().IndexOf("1234.5000"u8)] = serial[serial.AsSpan().IndexOf("1234.5000"u8)] = (byte)'7';
        string message = Refusal(Short.Value with { Tape = tape, Outputs = [Short.Value.Outputs[0] with { Serial = serial }] });
        Assert.Matches(@"recorded: .*7234\.5.*\n.*played: .*1234\.5", message);
    }

    [Fact]
    public void Other_output_or_flash_than_the_desktops_fails()
    {
        InstrumentOutput output = Short.Value.Outputs[0];
        var files = output.Files.ToDictionary(file => file.Key, file => (byte[])[.. file.Value, 0]);
        Assert.Contains("flash file", Refusal(Short.Value with { Outputs = [output with { Files = files }] }));
        Assert.Contains("serial output", Refusal(Short.Value with { Outputs = [output with { Usb = [.. output.Usb, 0] }] }));
    }

    [Fact]
    public void A_player_that_stops_early_fails() =>
        Assert.Contains("did not reach", Refusal(Short.Value with { Tape = Short.Value.Tape[..^1] }));

    [Fact]
    public void Comparing_nothing_fails() => Assert.Contains("nothing to compare", Refusal(Recorder.Record(_ => { })));

    [Fact]
    public void The_player_compiles_for_the_device()
    {
        string output = Path.Combine(AppContext.BaseDirectory, "DevicePlayer.dll");
        File.Delete(output);
        DeviceBuild.Compile(
            output,
            ["-target:library", .. DeviceBuild.Assemblies().Select(path => "-reference:" + path), .. NanoClr.PlayerSources()]);
        Assert.True(File.Exists(output));
    }

    private static Comparison Play(FinishedRecording recording) => Comparison.Make(recording, DesktopPlayer.Play(recording.Tape));

    private static string Refusal(FinishedRecording recording) => Assert.Throws<LabException>(() => Play(recording)).Message;

    private static string Text(byte[] bytes) => System.Text.Encoding.UTF8.GetString(bytes);
}
