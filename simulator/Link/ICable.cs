namespace Alidade.Simulator.Link;

/// <summary>
/// Lines to and from an instrument. Both calls throw <see cref="Files.InputException"/> once the port has gone.
/// </summary>
public interface ICable : IDisposable
{
    void Send(string line);

    /// <summary>The next line's bytes, its end included, or null if none is complete within a tenth of a second.</summary>
    byte[]? ReadLine();
}
