using System.Globalization;
using System.Text;
using Alidade.Player;
using Alidade.Simulator.Recording;

namespace Alidade.DeviceLab.Replay;

/// <summary>How much was the same in a recording and in the player's report. Records are lines on either serial port.</summary>
public sealed record Comparison(int Calls, int Records, int SerialBytes, int FlashBytes, int FlashBytesGiven)
{
    /// <summary>Throws <see cref="LabException"/> at the first difference, or if there was nothing to compare.</summary>
    public static Comparison Make(FinishedRecording recording, string[] report)
    {
        var seen = new Seen();
        int instrument = 0;
        foreach (string[] words in report.Select(line => line.Split(' ', 3)))
        {
            switch (words[0])
            {
                case Playback.Serial or Playback.Usb:
                    (words[0] == Playback.Usb ? seen.Usb : seen.Serial).AddRange(Convert.FromBase64String(words[1]));
                    break;
                case Playback.File:
                    seen.Files[words[2]] = [.. seen.Files.GetValueOrDefault(words[2], []), .. Convert.FromBase64String(words[1])];
                    break;
                case Playback.Instrument:
                    RequireSame(recording.Outputs[instrument++], seen);
                    seen = new Seen();
                    break;
                case Playback.Differs:
                    string[] cause = words[2].Split(' ', 2);
                    throw new LabException($"After {words[1]} port calls, where the tape has {Enum.Parse<TapeCode>(cause[0])}, "
                        + $"{cause[1]}.\n{Parting(recording.Outputs[instrument].Serial, seen.Serial)}");
                case Playback.Played when instrument == recording.Outputs.Count:
                    return Count(recording, int.Parse(words[1], CultureInfo.InvariantCulture));
            }
        }

        throw new LabException(
            $"The player did not reach the tape's end. Its last lines:\n{string.Join('\n', report.TakeLast(12))}");
    }

    public static Comparison operator +(Comparison a, Comparison b) => new(a.Calls + b.Calls, a.Records + b.Records,
        a.SerialBytes + b.SerialBytes, a.FlashBytes + b.FlashBytes, a.FlashBytesGiven + b.FlashBytesGiven);

    public override string ToString() => $"{Records:N0} records ({SerialBytes:N0} bytes), {FlashBytes:N0} bytes of flash "
        + $"({FlashBytesGiven:N0} set by the rig) and {Calls:N0} port calls";

    private static Comparison Count(FinishedRecording recording, int calls)
    {
        if (calls != recording.Calls)
            throw new LabException($"The player made {calls} port calls, but {recording.Calls} were recorded.");
        byte[] output = [.. recording.Outputs.SelectMany(each => each.Serial.Concat(each.Usb))];
        int flashBytes = recording.Outputs.Sum(each => each.Files.Values.Sum(bytes => bytes.Length));
        if (output.Length == 0 || flashBytes == 0)
            throw new LabException("The recording has no serial output or no flash bytes, so there is nothing to compare.");
        return new(calls, output.AsSpan().Count((byte)'\n'), output.Length, flashBytes, recording.FlashBytesGiven);
    }

    private static void RequireSame(InstrumentOutput recorded, Seen seen)
    {
        foreach ((byte[] expected, List<byte> actual) in new[] { (recorded.Serial, seen.Serial), (recorded.Usb, seen.Usb) })
        {
            if (!expected.SequenceEqual(actual))
                throw new LabException("The serial output differs.\n" + Parting(expected, actual));
        }

        foreach (string name in recorded.Files.Keys.Union(seen.Files.Keys))
        {
            if (!recorded.Files.TryGetValue(name, out byte[]? expected) || !seen.Files.TryGetValue(name, out byte[]? actual)
                || !expected.SequenceEqual(actual))
            {
                throw new LabException($"The flash file {name} differs.");
            }
        }
    }

    /// <summary>Both outputs around the place where they part.</summary>
    private static string Parting(byte[] recorded, List<byte> played)
    {
        string[] expected = Encoding.UTF8.GetString(recorded).Split("\r\n");
        string[] actual = Encoding.UTF8.GetString([.. played]).Split("\r\n");
        int same = expected.Zip(actual).TakeWhile(pair => pair.First == pair.Second).Count();
        return $"  before:   {expected.ElementAtOrDefault(same - 1)}\n  recorded: {expected.ElementAtOrDefault(same)}\n"
            + $"  played:   {actual.ElementAtOrDefault(same)}";
    }

    private sealed class Seen
    {
        public List<byte> Serial { get; } = [];

        public List<byte> Usb { get; } = [];

        public Dictionary<string, byte[]> Files { get; } = [];
    }
}
