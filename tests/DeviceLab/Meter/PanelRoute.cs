using System.Text;
using Alidade.Commands;
using Alidade.Hal;
using Alidade.Panel;
using Alidade.Simulator.Link;
using Alidade.Simulator.Rig;

namespace Alidade.DeviceLab.Meter;

/// <summary>
/// Fits a panel, and hands it each line that a script sends as if it had been typed into its form. So any script can be
/// metered with the screens and results that a user at the keys would have on the heap.
/// </summary>
internal sealed class PanelRoute(SimulatedBoard board) : IBoard, ISerialPort
{
    private readonly byte[] _chunk = new byte[SimulatedSerial.BufferBytes];
    private readonly List<byte> _line = [];
    private FrontPanel? _panel;
    private bool _isRunning;
    private string? _refusal;

    public IClock Clock => board.Clock;

    public ISpiBus AngleBus => board.AngleBus;

    public ISpiBus TiltBus => board.TiltBus;

    public IBarometerPort Barometer => board.Barometer;

    public IPins Pins => board.Pins;

    public ISerialPort Serial => this;

    public ISerialPort Usb => board.Usb;

    public IFlash Flash => board.Flash;

    public II2cBus PanelBus { get; } = new SimulatedPanel(DisplayKind.Ssd1306, new VirtualTime());

    // The script's cable must still be heard.
    public void Doze(int milliseconds)
    {
    }

    public int Read(byte[] into) => 0;

    public void Write(byte[] bytes, int count)
    {
        board.Serial.Write(bytes, count);
        if (_isRunning && !_panel!.Runner.IsBusy && SerialRecord.Parse(Encoding.UTF8.GetString(bytes, 0, count)) is { Type: "notice" } notice)
            _refusal = $"error {notice.Text("code")} {notice.Text("text")}";
    }

    /// <summary>Call it after each turn. It acts once the panel has drawn all that it has to, and is true while there is more to come.</summary>
    public bool AfterTurn(FrontPanel panel, bool wasBusy)
    {
        _panel = panel;
        if (panel.Canvas.CutOff > 0)
            throw new LabException($"Text is cut off on the {panel.Current.GetType().Name}.");
        if (wasBusy)
            return true;
        if (_isRunning)
        {
            byte[] answer = Encoding.UTF8.GetBytes((_refusal ?? "ok") + "\r\n");
            (_isRunning, _refusal) = (false, null);
            board.Serial.Write(answer, answer.Length);
            return true;
        }

        _line.AddRange(_chunk.AsSpan(0, board.Serial.Read(_chunk)));
        int end = _line.IndexOf((byte)'\n');
        if (end < 0)
            return false;
        string line = Encoding.UTF8.GetString([.. _line[..end]]);
        _line.RemoveRange(0, end + 1);
        Type(panel, Request.Parse(line.Split(" crc=")[0]));
        return _isRunning = true;
    }

    private static void Type(FrontPanel panel, Request request)
    {
        Screen behind = panel.ProgramOrHome();
        bool isStep = request.Word(0) == "take" && panel.Runner.Programs.Current is not null;
        Command command = panel.Runner.Find(request);
        string usage = isStep ? panel.Runner.Programs.TakeUsage() : command.Usage;
        panel.Show(new FormScreen(command.Words, command.Purpose, usage, command.Words, null!), behind);
        panel.Run(request, behind);
    }
}
