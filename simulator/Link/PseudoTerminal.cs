using System.Runtime.InteropServices;
using System.Text;
using Alidade.Simulator.Files;
using Microsoft.Win32.SafeHandles;

namespace Alidade.Simulator.Link;

/// <summary>A raw pseudo-terminal, which other programs open as if it were a serial port. Linux and macOS.</summary>
public sealed class PseudoTerminal : IDisposable
{
    private const short PollIn = 1, PollOut = 4;
    private const int GetDescriptorFlags = 1;
    private const int PatienceMs = 2000;
    private const int ChunkBytes = 256;

    // Both ends stay open here, or the port would hang up whenever a client closed it.
    private readonly SafeFileHandle _near, _far;
    private readonly FileStream _stream;

    public PseudoTerminal()
    {
        if (OperatingSystem.IsWindows())
            throw new InputException(
                "Windows has no pseudo-terminals. Run this under WSL, or leave out --pty and use standard input.");
        byte[] name = new byte[1024];
        if (Open(out int near, out int far, name) != 0)
            throw new InputException($"Cannot make a pseudo-terminal: {Marshal.GetLastPInvokeErrorMessage()}.");
        (_near, _far) = (new SafeFileHandle(near, ownsHandle: true), new SafeFileHandle(far, ownsHandle: true));

        // A child process that inherited either end would keep the port alive after we close it.
        nuint closeOnExec = OperatingSystem.IsLinux() ? 0x5451u : 0x20006601u;
        _ = ioctl(near, closeOnExec);
        _ = ioctl(far, closeOnExec);
        _stream = new FileStream(_near, FileAccess.ReadWrite, bufferSize: 0);
        Path = Encoding.UTF8.GetString(name, 0, Array.IndexOf(name, (byte)0));

        // Larger than any system's struct termios, whose layout only libc needs to know.
        byte[] settings = new byte[256];
        if (tcgetattr(far, settings) == 0)
        {
            cfmakeraw(settings);
            if (tcsetattr(far, 0, settings) == 0)
                return;
        }

        Dispose();
        throw new InputException($"Cannot put {Path} in raw mode.");
    }

    public string Path { get; }

    /// <summary>False if it was closed at start. The runtime then reuses descriptor 0, and marks it close-on-exec.</summary>
    internal static bool HasStandardInput => fcntl(0, GetDescriptorFlags) == 0;

    /// <summary>False in a shell's background job, which would be stopped for reading its terminal.</summary>
    internal static bool IsInForeground => tcgetpgrp(0) is var owner && (owner < 0 || owner == getpgrp());

    /// <summary>What the client has sent, or nothing if it stays silent for so long.</summary>
    public int Read(byte[] into, int timeoutMs) => IsReady(PollIn, timeoutMs) ? _stream.Read(into) : 0;

    /// <summary>Waits a while for a slow client. What nobody takes is then lost, as on a wire.</summary>
    public void Write(byte[] bytes)
    {
        foreach (byte[] chunk in bytes.Chunk(ChunkBytes))
        {
            int discardInput = OperatingSystem.IsLinux() ? 0 : 1;
            if (!IsReady(PollOut, PatienceMs))
                _ = tcflush((int)_far.DangerousGetHandle(), discardInput);
            _stream.Write(chunk);
        }
    }

    public void Dispose()
    {
        _stream.Dispose();
        _near.Dispose();
        _far.Dispose();
    }

    private static int Open(out int near, out int far, byte[] name)
    {
        try
        {
            return openpty(out near, out far, name, 0, 0);
        }
        catch (EntryPointNotFoundException)
        {
            return OpenBeforeGlibc234(out near, out far, name, 0, 0);
        }
    }

    [DllImport("libc", SetLastError = true)]
    private static extern int openpty(out int near, out int far, [Out] byte[] name, nint settings, nint size);

    [DllImport("libutil.so.1", EntryPoint = "openpty", SetLastError = true)]
    private static extern int OpenBeforeGlibc234(out int near, out int far, [Out] byte[] name, nint settings, nint size);

    [DllImport("libc")]
    private static extern int tcgetattr(int descriptor, [Out] byte[] settings);

    [DllImport("libc")]
    private static extern void cfmakeraw([In, Out] byte[] settings);

    [DllImport("libc")]
    private static extern int tcsetattr(int descriptor, int when, byte[] settings);

    [DllImport("libc")]
    private static extern int tcflush(int descriptor, int queue);

    [DllImport("libc")]
    private static extern int tcgetpgrp(int descriptor);

    [DllImport("libc")]
    private static extern int getpgrp();

    [DllImport("libc")]
    private static extern int fcntl(int descriptor, int command);

    [DllImport("libc")]
    private static extern int ioctl(int descriptor, nuint request);

    [DllImport("libc")]
    private static extern int poll(ref PollRequest request, nuint count, int timeoutMs);

    private bool IsReady(short events, int timeoutMs)
    {
        var request = new PollRequest { Descriptor = (int)_near.DangerousGetHandle(), Events = events, Happened = 0 };
        return poll(ref request, 1, timeoutMs) > 0 && (request.Happened & events) != 0;
    }

    [StructLayout(LayoutKind.Sequential)]
    private struct PollRequest
    {
        public int Descriptor;
        public short Events;
        public short Happened;
    }
}
