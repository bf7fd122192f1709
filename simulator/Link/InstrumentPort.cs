using System.IO.Ports;
using System.Text;
using Alidade.Simulator.Files;

namespace Alidade.Simulator.Link;

/// <summary>A real or simulated instrument on a serial port, line by line.</summary>
public sealed class InstrumentPort : ICable
{
    private const int PollMs = 100;
    private const int LongestLineBytes = 65536;

    private readonly SerialPort _port;
    private readonly byte[] _buffer = new byte[LongestLineBytes];
    private int _count;

    public InstrumentPort(string name, int baud)
    {
        Name = name;
        try
        {
            // DTR and RTS stay low: on an ESP32 board they work the reset and boot pins.
            _port = new SerialPort(name, baud) { ReadTimeout = PollMs, WriteTimeout = 5000 };
            _port.Open();
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or ArgumentException
            or InvalidOperationException)
        {
            _port?.Dispose();
            string[] ports = SerialPort.GetPortNames();
            bool exists = File.Exists(name) || ports.Contains(name, StringComparer.OrdinalIgnoreCase);
            throw new InputException(
                exists
                    ? $"Cannot open {name} at {baud} baud: {e.GetBaseException().Message.TrimEnd('.')}. Check that it is a serial"
                        + " port, that no other program has it, and that you may use it (on Linux, the group dialout)."
                    : $"There is no port '{name}'. Check the cable."
                        + $" Ports found: {string.Join(", ", ports.DefaultIfEmpty("none"))}.",
                e);
        }
    }

    public string Name { get; }

    public void Send(string line) => Use(() =>
    {
        byte[] bytes = Encoding.UTF8.GetBytes(line + "\r\n");
        _port.Write(bytes, 0, bytes.Length);
    });

    /// <summary>The next line's bytes as they came, its end included, or null if none is complete within a moment.</summary>
    public byte[]? ReadLine()
    {
        if (EndOfLine() == 0)
            Use(Receive);
        return EndOfLine() is > 0 and int length ? Take(length) : null;
    }

    /// <summary>What has arrived and not been read.</summary>
    public byte[] TakeRest() => Take(_count);

    public void Dispose()
    {
        try
        {
            _port.Dispose();
        }
        catch (IOException)
        {
            // A port that has vanished cannot be drained, and is closed all the same.
        }
    }

    private int EndOfLine() => Array.IndexOf(_buffer, (byte)'\n', 0, _count) switch
    {
        >= 0 and int at => at + 1,
        _ => _count == _buffer.Length ? _count : 0,
    };

    private byte[] Take(int length)
    {
        byte[] taken = _buffer[..length];
        _count -= length;
        Array.Copy(_buffer, length, _buffer, 0, _count);
        return taken;
    }

    private void Receive()
    {
        try
        {
            _count += _port.Read(_buffer, _count, _buffer.Length - _count);
        }
        catch (TimeoutException)
        {
            // A vanished port also times out. This question is what fails on it.
            _ = _port.BytesToRead;
        }
    }

    private void Use(Action action)
    {
        try
        {
            action();
        }
        catch (Exception e) when (e is IOException or InvalidOperationException or UnauthorizedAccessException
            or TimeoutException or OperationCanceledException)
        {
            throw new InputException($"The port {Name} has gone. What arrived is kept. Check the cable and run this again.", e);
        }
    }
}
