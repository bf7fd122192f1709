using Alidade.Player;

namespace Alidade.DeviceLab.Replay;

/// <summary>The player's own source on desktop .NET, for machines that have no nanoCLR host.</summary>
public sealed class DesktopPlayer : IPlayerHost
{
    private readonly Queue<byte[]> _chunks;
    private readonly List<string> _lines = [];

    private DesktopPlayer(byte[] tape) => _chunks = new(tape.Chunk(4096));

    /// <summary>The lines that the player printed.</summary>
    public static string[] Play(byte[] tape)
    {
        var host = new DesktopPlayer(tape);
        Playback.Run(host);
        return [.. host._lines];
    }

    byte[] IPlayerHost.NextChunk() => _chunks.Dequeue();

    void IPlayerHost.Print(string line) => _lines.Add(line);
}
