using CsCheck;

namespace Alidade.Tests.Numerics;

internal static class Seeded
{
    /// <summary>Checks the same cases on every run. CsCheck's own seed argument fixes only the first.</summary>
    public static void Check<T>(this Gen<T> generator, Action<T> assert, int cases = 10_000)
    {
        var random = new PCG(1, 2026);
        for (int i = 0; i < cases; i++)
            assert(generator.Generate(random, null, out _));
    }

    public static Gen<string> Joined(int mostPieces, params string[] pieces) =>
        Gen.OneOf(pieces).Array[0, mostPieces].Select(chosen => string.Concat(chosen));
}
