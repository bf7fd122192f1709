using System.Reflection;
using System.Runtime.Loader;
using Alidade.DeviceLab.Meter;

namespace Alidade.Tests.Lab;

public class MeterTests
{
    private const string Source = """
        using System.Collections;
        using Alidade.Hal;
        namespace Alidade.Hal { public interface IFlash { int Read(); } class Flash : IFlash { public int Read() => 7; } }
        public delegate void Handler();
        public static class S
        {
            static int[] Table = new int[4];
            public static int Sum(int n) { int sum = 0; for (int i = 0; i < n; i++) sum += i; return sum; }
            public static object Make(int n) => new object[] { n, new byte[n], "text".Substring(n) };
            public static bool Empty(int n) => string.IsNullOrEmpty(null);
            public static int Read(int n) { IFlash flash = new Flash(); return flash.Read() + flash.Read(); }
        }
        public class Holder
        {
            double _number = 1;
            byte[] _bytes = new byte[17];
            string _literal = "a long literal whose text stays in flash";
            string _made = new string('é', 6);
            ArrayList _list = new ArrayList();
            Handler _handler;
            public Holder() { _list.Add(_bytes); _list.Add(5); _handler = Act; }
            void Act() { }
        }
        """;

    private static readonly Lazy<Assembly> Metered = new(() =>
    {
        (byte[] image, string[] names) = MeterRewriter.Rewrite(Samples.Compile("Metered", Source));
        Counters.Start(names);
        return new AssemblyLoadContext("metered").LoadFromStream(new MemoryStream(image));
    });

    // By the compiler's listing: 5 instructions before the loop, 8 in its body, 3 in its test and 2 after it.
    [Theory]
    [InlineData(0, 10)]
    [InlineData(100, 1110)]
    public void A_loop_costs_its_instructions_each_time_round(int turns, int instructions)
    {
        Measurement measured = Measure("Sum", turns);
        Assert.Equal(new Cost(instructions, 0, 0, 0, 0), measured.Cost);
        Assert.Equal(("S.Sum", measured.Cost), Assert.Single(measured.Profile));
    }

    [Fact]
    public void Arrays_boxes_literals_and_new_strings_are_allocations() => Assert.Equal(5, Measure("Make", 1).Cost.Allocations);

    [Fact]
    public void A_managed_library_method_is_charged_to_its_caller()
    {
        Cost cost = Measure("Empty", 0).Cost;
        Assert.InRange(cost.Library, 5, 15);
        Assert.Equal(3 + cost.Library, cost.Instructions);
    }

    [Fact]
    public void Port_calls_and_flash_bytes_are_counted() =>
        Assert.True(Measure("Read", 0).Cost is { PortCalls: 2, FlashBytesRead: 14 });

    [Fact]
    public void Live_heap_follows_the_devices_blocks()
    {
        Dictionary<string, int> bytes = new HeapWalk(Metered.Value).Measure(Metered.Value.CreateInstance("Holder"));

        // In blocks: the object 7, 20 + 17 bytes 4, the literal 1, 12 + 13 bytes 3, the list 4 + 6, the box 2, the delegate 3.
        Assert.Equal(12 * (7 + 4 + 1 + 3 + 10 + 2 + 3), bytes["Holder"]);
        Assert.Equal(20 + 16, bytes["S"]);
        Assert.Equal(12, bytes["static fields"]);
    }

    private static Measurement Measure(string name, int argument)
    {
        new HeapWalk(Metered.Value).InitialiseStatics();
        return Counters.Measure(() => Metered.Value.GetType("S").GetMethod(name).Invoke(null, [argument]));
    }
}
