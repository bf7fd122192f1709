using Alidade.Hal;
using Alidade.Simulator.Rig;

namespace Alidade.Simulator.Recording;

public sealed record InstrumentOutput(byte[] Serial, byte[] Usb, IReadOnlyDictionary<string, byte[]> Files);

/// <summary>A tape, and what playing it must give. The flash bytes given are those there at first or set by a fault.</summary>
public sealed record FinishedRecording(byte[] Tape, int Calls, int FlashBytesGiven, IReadOnlyList<InstrumentOutput> Outputs);

/// <summary>Records the firmware on any number of benches, for the player in tests/Player.</summary>
public static class Recorder
{
    /// <param name="run">Must give the factory to each bench that it makes, and not wrap their boards.</param>
    public static FinishedRecording Record(Action<FirmwareFactory> run)
    {
        var instruments = new OrderedDictionary<IBoard, InstrumentRecording>();
        run(board =>
        {
            instruments.TryAdd(board, new InstrumentRecording(((SimulatedBoard)board).Flash.Snapshot));
            return instruments[board].PowerOn(board);
        });

        // Instruments share nothing that the tape does not hold, so it plays one after another.
        InstrumentOutput[] outputs = [.. instruments.Values.Select(each => each.Finish())];
        return new(
            [.. instruments.Values.SelectMany(each => each.Tape.Bytes), (byte)TapeCode.End],
            instruments.Values.Sum(each => each.Tape.Calls),
            instruments.Values.Sum(each => each.PlayerFiles.BytesGiven),
            outputs);
    }
}
