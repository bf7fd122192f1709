using System.IO.Ports;
using System.Runtime.Versioning;
using Alidade.Simulator.Files;
using Microsoft.Win32;

namespace Alidade.Simulator.Link;

/// <summary>Finds the instrument. Only USB serial adapters are asked: other ports may be consoles, modems or machines.</summary>
public static class PortFinder
{
    /// <summary>Names the ports to ask instead, separated by commas.</summary>
    public const string Variable = "ALIDADE_PORTS";

    private const int PatienceTenths = 15;

    private static readonly string[] AdapterPrefixes = ["ttyUSB", "ttyACM", "cu.usb", "cu.wchusb", "cu.SLAB_USB", "cu.PL2303"];
    private static readonly string[] AdapterBuses = ["USB", "FTDIBUS"];

    public static string Find(int baud, CancellationToken stop)
    {
        if (Environment.GetEnvironmentVariable(Variable) is { } named)
            return Find(
                named.Split(',', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries), _ => true, baud, stop);
        return Find(SerialPort.GetPortNames(), OperatingSystem.IsWindows() ? WindowsAdapters().Contains
            : LooksLikeAdapter, baud, stop);
    }

    public static string Find(
        IReadOnlyList<string> ports, Func<string, bool> isAdapter, int baud, CancellationToken stop = default)
    {
        string[] asked = [.. ports.Distinct().Where(isAdapter)];
        string[] found = [.. asked.Where(port => Answers(port, baud, stop))];
        return found switch
        {
            [string port] => port,
            [] => throw new InputException(
                $"No instrument answers. Ports: {List(ports)}. Asked, as USB serial adapters: {List(asked)}."
                + " Check the cable to COM2 and that it is awake, or name the port with --port."),
            _ => throw new InputException($"Instruments answer on {List(found)}. Choose one with --port."),
        };
    }

    /// <summary>By the names that Linux and macOS give them.</summary>
    public static bool LooksLikeAdapter(string port) =>
        AdapterPrefixes.Any(prefix => Path.GetFileName(port).StartsWith(prefix, StringComparison.Ordinal));

    private static string List(IEnumerable<string> ports) => string.Join(", ", ports.DefaultIfEmpty("none"));

    private static bool Answers(string port, int baud, CancellationToken stop)
    {
        try
        {
            // Another device may never fall silent.
            using var limit = CancellationTokenSource.CreateLinkedTokenSource(stop);
            limit.CancelAfter(TimeSpan.FromSeconds(10));
            using var link = new Conversation(
                () => new InstrumentPort(port, baud), limit.Token)
            { PatienceTenths = PatienceTenths };
            return link.Ask("clock").Ok;
        }
        catch (InputException) when (!stop.IsCancellationRequested)
        {
            return false;
        }
    }

    // Every port is COMn there. Each device that was ever plugged in is listed under its bus, with its port's name.
    [SupportedOSPlatform("windows")]
    private static HashSet<string> WindowsAdapters()
    {
        static string[] Below(string path)
        {
            using RegistryKey? key = Registry.LocalMachine.OpenSubKey(path);
            return [.. (key?.GetSubKeyNames() ?? []).Select(name => $@"{path}\{name}")];
        }

        try
        {
            return
            [
                .. AdapterBuses.SelectMany(bus => Below($@"SYSTEM\CurrentControlSet\Enum\{bus}")).SelectMany(Below)
                    .Select(device => Registry.GetValue($@"HKEY_LOCAL_MACHINE\{device}\Device Parameters", "PortName", null))
                    .OfType<string>(),
            ];
        }
        catch (Exception e) when (e is System.Security.SecurityException or UnauthorizedAccessException or IOException)
        {
            return [];
        }
    }
}
