namespace Alidade.DeviceLab.Meter;

/// <summary>The cost of some work, by the methods that did it. A method's share leaves out what it calls in the core.</summary>
public sealed class Measurement(IReadOnlyList<(string Method, Cost Cost)> shares)
{
    public static Measurement Nothing { get; } = new([]);

    public Cost Cost { get; } = Sum(shares);

    /// <summary>Dearest first.</summary>
    public IEnumerable<(string Method, Cost Cost)> Profile => shares
        .GroupBy(share => share.Method, (method, same) => (Method: method, Cost: Sum(same)))
        .OrderByDescending(share => share.Cost.Instructions);

    public static Measurement Total(IEnumerable<Measurement> parts) => new([.. parts.SelectMany(part => part.Profile)]);

    public static Measurement Dearest(IEnumerable<Measurement> parts) => parts.MaxBy(part => part.Cost.Instructions) ?? Nothing;

    private static Cost Sum(IEnumerable<(string Method, Cost Cost)> shares) =>
        shares.Aggregate(default(Cost), (sum, share) => sum + share.Cost);
}

/// <summary>The instructions include <see cref="Library"/>: those of the managed methods of mscorlib that were called.</summary>
public readonly record struct Cost(long Instructions, long Library, long Allocations, long PortCalls, long FlashBytesRead)
{
    public static Cost operator +(Cost a, Cost b) => new(a.Instructions + b.Instructions, a.Library + b.Library,
        a.Allocations + b.Allocations, a.PortCalls + b.PortCalls, a.FlashBytesRead + b.FlashBytesRead);
}
