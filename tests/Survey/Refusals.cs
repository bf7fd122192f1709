using Alidade.Numerics;

namespace Alidade.Tests.Survey;

internal static class Refusals
{
    public static void AssertRefused(string code, string cause, Func<double> question)
    {
        var refusal = Assert.Throws<RefusalException>(() => question());
        Assert.Equal(code, refusal.Code);
        Assert.Contains(cause, refusal.Message, StringComparison.Ordinal);
    }
}
