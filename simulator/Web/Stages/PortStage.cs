using System.Collections.Concurrent;
using System.Diagnostics;
using System.Text;
using Alidade.Simulator.Files;
using Alidade.Simulator.Link;

namespace Alidade.Simulator.Web;

/// <summary>A real instrument on a serial port. Typed lines wait until it is known to be awake, and go one at a time.</summary>
internal sealed class PortStage : Stage
{
    private const int MostWaitingLines = 100;
    private static readonly TimeSpan AskAgain = TimeSpan.FromSeconds(2), Patience = TimeSpan.FromSeconds(30);

    private readonly string _name;
    private readonly int _baud;
    private readonly ConcurrentQueue<string> _typed = [];
    private readonly FollowedJob _job = new();
    private readonly PressureTrace _pressure = new();
    private readonly Stopwatch _silence = Stopwatch.StartNew(), _running = Stopwatch.StartNew();
    private volatile string _status = "silent";
    private string? _unanswered;

    public PortStage(string name, int baud)
    {
        (_name, _baud) = (name, baud);
        var port = new InstrumentPort(name, baud);
        Start(() => Run(port));
    }

    public override string Mode => "port";

    public override object Details => new { port = _name, status = _status, waiting = _typed.Count };

    public override Task Do(Act act)
    {
        if (act.Verb != "line")
            throw act.Unknown();
        if (_typed.Count >= MostWaitingLines)
            throw new InputException($"{MostWaitingLines} lines are waiting already. Check the cable and power.");
        if (act.Line.Trim().Length > 0)
            _typed.Enqueue(act.Line);
        return Task.CompletedTask;
    }

    private void Run(InstrumentPort? port)
    {
        while (!Stopping.IsCancellationRequested)
        {
            try
            {
                using (port ??= new InstrumentPort(_name, _baud))
                    Follow(port);
            }
            catch (InputException)
            {
                if (_status != "gone")
                    Lose("gone", $"The port {_name} has gone. The page goes on when it is back.");
                port = null;
                Stopping.WaitHandle.WaitOne(AskAgain);
            }
        }
    }

    private void Follow(InstrumentPort port)
    {
        _status = "silent";
        Probe(port);
        while (!Stopping.IsCancellationRequested)
        {
            if (port.ReadLine() is { } bytes)
                Hear(Encoding.UTF8.GetString(bytes).TrimEnd('\r', '\n'));
            if (_status == "silent" && _silence.Elapsed > AskAgain)
                Probe(port);
            else if (_unanswered is not null && _silence.Elapsed > Patience)
                Lose("silent", "The instrument has fallen silent.");

            if (_status != "connected" || _unanswered is not null)
                continue;
            if (_job.TakeNews() is { } job)
                Snapshot = Snapshot with { Job = job };
            if (_job.BeginDump())
                Send(port, "dump");
            else if (_typed.TryDequeue(out string? line))
                Send(port, line);
        }
    }

    // A sleeping instrument hears nothing, so only a question that may be lost is sent until it answers.
    private void Probe(InstrumentPort port)
    {
        port.Send("");
        port.Send("status");
        _silence.Restart();
    }

    private void Send(InstrumentPort port, string line)
    {
        Log.Sent(_unanswered = line);
        port.Send(line);
        _silence.Restart();
    }

    private void Hear(string line)
    {
        Log.Heard(line);
        var record = SerialRecord.Parse(line);
        if (record.Type != "live")
            _silence.Restart();
        if (record.Type == "ready")
            Lose("silent", "The instrument has restarted.");
        if (Reply.IsFinal(line))
        {
            // An error may answer what was half typed before the probe, whose own answer is then still to come.
            if (_status == "connected" || line == "ok")
                (_status, _unanswered) = ("connected", null);
        }
        else if (_unanswered != "dump")
        {
            _pressure.Hear(record, _running.Elapsed);
            Snapshot = Snapshot with { Pressure = _pressure.View };
        }

        _job.Hear(record);
    }

    private void Lose(string status, string why)
    {
        Log.Note(_unanswered is null ? why : $"{why} '{_unanswered}' got no answer: check whether it was carried out.");
        (_status, _unanswered) = (status, null);
        _job.Doubt();
    }
}
