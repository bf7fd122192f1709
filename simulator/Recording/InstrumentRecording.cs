using Alidade.Hal;
using Alidade.Loop;

namespace Alidade.Simulator.Recording;

/// <summary>Everything that one instrument's firmware sees and emits, across power cycles.</summary>
internal sealed class InstrumentRecording
{
    private readonly Func<IReadOnlyDictionary<string, byte[]>> _files;

    /// <param name="files">The flash's present content, read without the firmware's port.</param>
    public InstrumentRecording(Func<IReadOnlyDictionary<string, byte[]>> files)
    {
        _files = files;
        PlayerFiles = new PlayerFiles(Tape, files);
    }

    public TapeWriter Tape { get; } = new();

    public PlayerFiles PlayerFiles { get; }

    public List<byte> Serial { get; } = [];

    public List<byte> Usb { get; } = [];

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

    public InstrumentOutput Finish()
    {
        Tape.HasPower = true;
        PlayerFiles.CatchUp();
        Tape.Begin(TapeCode.InstrumentEnd);
        return new([.. Serial], [.. Usb], _files());
    }
}
