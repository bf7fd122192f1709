using Alidade.Hal;
using Alidade.Loop;

namespace Alidade.Simulator.Recording;

/// <summary>Everything that one instrument's firmware sees and emits, across power cycles.</summary>
public sealed class InstrumentRecording
{
    private readonly Func<IReadOnlyDictionary<string, byte[]>> _files;

    /// <param name="files">The flash's present content, read without the firmware's port.</param>
    public InstrumentRecording(Func<IReadOnlyDictionary<string, byte[]>> files)
    {
        _files = files;
        PlayerFiles = new PlayerFiles(Tape, files);
    }

    internal TapeWriter Tape { get; } = new();

    internal PlayerFiles PlayerFiles { get; }

    internal List<byte> Serial { get; } = [];

    internal List<byte> Usb { get; } = [];

    /// <summary>Starts the firmware on the board, and returns one turn of its main loop.</summary>
    public Func<bool> PowerOn(IBoard board)
    {
        Tape.HasPower = true;
        Tape.Begin(TapeCode.PowerOn);
        var firmware = new Theodolite(new RecordingBoard(board, this));
        return () =>
        {
            Tape.Begin(TapeCode.Turn);
            bool busy = firmware.Turn();
            Tape.Begin(TapeCode.TurnResult).Flag(busy);
            return busy;
        };
    }

    /// <summary>Ends these recordings and joins them into one tape, an instrument after another.</summary>
    public static FinishedRecording Finish(IReadOnlyList<InstrumentRecording> instruments)
    {
        foreach (InstrumentRecording each in instruments)
        {
            each.Tape.HasPower = true;
            each.PlayerFiles.CatchUp();
            each.Tape.Begin(TapeCode.InstrumentEnd);
        }

        return new(
            [.. instruments.SelectMany(each => each.Tape.Bytes), (byte)TapeCode.End],
            instruments.Sum(each => each.Tape.Calls),
            instruments.Sum(each => each.PlayerFiles.BytesGiven),
            [.. instruments.Select(each => new InstrumentOutput([.. each.Serial], [.. each.Usb], each._files()))]);
    }
}

public sealed record InstrumentOutput(byte[] Serial, byte[] Usb, IReadOnlyDictionary<string, byte[]> Files);

/// <summary>A tape, and what playing it must give. The flash bytes given are those there at first or set by a fault.</summary>
public sealed record FinishedRecording(byte[] Tape, int Calls, int FlashBytesGiven, IReadOnlyList<InstrumentOutput> Outputs);
