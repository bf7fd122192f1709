using System.Reflection;
using System.Runtime.Loader;
using Alidade.DeviceLab.Strict;
using Alidade.Numerics;

namespace Alidade.Tests.Lab;

public class StrictModeTests
{
    private const string Source = """
        using System;
        public static class S
        {
            public static double Divide(double a, double b) => a / b;
            public static double Remainder(double a, double b) => a % b;
            public static double DivideSingles(double a, double b) => (float)a / (float)b;
            public static bool Less(double a, double b) => a < b;
            public static bool AtLeast(double a, double b) => a >= b;
            public static bool Same(double a, double b) => a == b;
            public static double Larger(double a, double b) { if (a > b) return a; return b; }
            public static double DivideByEither(double a, double b) => 6 / (a > 0 ? a : b);
            public static int Cast(double a, double b) => (int)(a * b);
            public static bool Absent(double a, double b) => double.IsNaN(a + b);
            public static double Hide(double a, double b) { try { return a / b; } catch { return 0; } }
            public static double Filter(double a, double b) { try { return a / b; } catch when (b == 0) { return 0; } }
            public static int Catch(double a, double b) { try { return (int)a / (int)b; } catch (Exception) { return -1; } }
        }
        """;

    private static readonly Lazy<Type> Rewritten = new(() => new AssemblyLoadContext("strict")
        .LoadFromStream(new MemoryStream(StrictRewriter.Rewrite(Samples.Compile("Floating", Source)))).GetType("S"));

    [Theory]
    [InlineData("Divide", 1, 0)]
    [InlineData("Divide", double.NaN, -0.0)]
    [InlineData("Remainder", 1, 0)]
    [InlineData("DivideSingles", 1, 0)]
    [InlineData("DivideByEither", -1, 0)]
    [InlineData("Less", double.NaN, 1)]
    [InlineData("AtLeast", 1, double.NaN)]
    [InlineData("Same", double.NaN, 1)]
    [InlineData("Larger", double.NaN, 1)]
    [InlineData("Larger", 1, double.NaN)]
    [InlineData("Cast", 2147483648, 1)]
    [InlineData("Cast", double.NaN, 1)]
    [InlineData("Hide", 1, 0)]
    [InlineData("Filter", 1, 0)]
    public void What_differs_on_the_device_throws_and_names_its_method(string method, double a, double b) =>
        Assert.Contains("S." + method, Assert.Throws<NotFiniteNumberException>(() => Call(method, a, b)).Message);

    [Theory]
    [InlineData("Divide", 1, 4, 0.25)]
    [InlineData("Divide", 1, double.NaN, double.NaN)]
    [InlineData("DivideByEither", 2, 0, 3.0)]
    [InlineData("Less", 1, 2, true)]
    [InlineData("Larger", 1, 2, 2.0)]
    [InlineData("Cast", -2147483648.5, 1, int.MinValue)]
    [InlineData("Absent", double.NaN, 1, true)]
    [InlineData("Catch", 1, 0, -1)]
    public void Everything_else_is_unchanged(string method, double a, double b, object expected) =>
        Assert.Equal(expected, Call(method, a, b));

    [Fact]
    public void The_core_under_test_is_strict_exactly_when_the_switch_is_on()
    {
        AppContext.TryGetSwitch("Alidade.Strict", out bool asked);
        Assert.Equal(asked, typeof(Maybe).Assembly.GetTypes().Any(type => type.Name == "StrictGuards"));
    }

    private static object Call(string method, double a, double b) =>
        Rewritten.Value.GetMethod(method).Invoke(null, BindingFlags.DoNotWrapExceptions, null, [a, b], null);
}
