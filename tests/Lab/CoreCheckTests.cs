using Alidade.DeviceLab;
using Alidade.DeviceLab.Check;

namespace Alidade.Tests.Lab;

public class CoreCheckTests
{
    // Each sample is the body of a class. An empty rule marks a near miss that must pass.
    private static readonly (string Rule, string Members)[] Cases =
    [
        ("generics", "class Box<T> { T _item; }"),
        ("generics", "static T Same<T>(T item) => item;"),
        ("rectangular-array", "double[,] _cells;"),
        ("rectangular-array", "object M() => new int[2, 2];"),
        ("default-interface-method", "interface I { int M() => 1; }"),
        ("new-virtual", "class A { public virtual void M() { } } class B : A { public new virtual void M() { } }"),
        ("enum-text", "enum E { A } string M(E e) => e.ToString();"),
        ("enum-text", "enum E { A } string M(E e) => \"face \" + e;"),
        ("checked", "int M(int a) => checked(a + 1);"),
        ("checked", "byte M(int a) => checked((byte)a);"),
        ("number-text", "string M(double a) => a.ToString(\"F3\");"),
        ("number-text", "string M(int a) => \"shot \" + a;"),
        ("number-text", "string M(int a) => $\"shot {a}\";"),
        ("number-text", "string M(long a) => string.Concat(\"shot \", a);"),
        ("number-text", "string M(object a) => \"shot \" + a;"),
        ("number-text", "double M(string a) => double.Parse(a);"),
        ("number-text", "bool M(string a) => int.TryParse(a, out _);"),
        ("number-text", "int M(string a) => System.Convert.ToInt32(a);"),
        ("static-initialiser", "class A { public static int X = 3; } static int Y = A.X;"),
        ("static-initialiser", "class A { static int X = 3; public static int Get() => X; }"
            + "static int Y = F(); static int F() => A.Get();"),
        ("static-initialiser", "interface I { int Get(); } class A : I { static int X = 3; int I.Get() => X; }"
            + "static int Y = ((I)new A()).Get();"),
        ("string-literal", "string M() => \"a\\0b\";"),
        ("string-literal", "string M() => \"a\\ud83d\";"),
        ("letter-case", "string M(string a) => a.ToLower();"),
        ("trim", "string M(string a) => a.Trim();"),
        ("trim", "string M(string a) => a.TrimEnd();"),
        ("unsigned-cast", "long M(byte a) => ((long)a - 10) >> 1;"),
        ("unsigned-cast", "int M(uint a) { int[] b = { (int)a >> 1 }; return b[0]; }"),
        ("unsigned-cast", "double M(ulong a) => (long)a;"),
        ("unsigned-cast", "int M(uint a) => (int)a;"),
        ("unsigned-cast", "void M(uint a) => N((int)a); void N(int a) { }"),
        ("string-slot", "bool M(string[] a) => a[0] == null;"),
        ("index-of-type", "int M(byte[] a) => System.Array.IndexOf(a, 10);"),
        ("type-size", Repeat(300, i => $"static int F{i};")),
        ("type-size", Repeat(300, i => $"void M{i}() {{ }}")),
        ("method-size", $"void R(ref int a) {{ }} void M() {{ {Repeat(300, i => $"int a{i} = 0; R(ref a{i});")} }}"),
        ("method-size", $"int M(int a) {{ switch (a) {{ {Repeat(300, i => $"case {i}: return {i * 7};")} }} return 0; }}"),
        ("", "double[][] _cells; interface I { int M(); } class A { public override string ToString() => \"é\"; }"),
        ("", "class A { } string M(A a, char c, string s) => s.Trim(' ') + c + a.ToString();"),
        ("", "class A { public const int X = 3; public static int F(int a) => a; } static int[] Y = { A.X, 1, 2, A.F(4) };"),
        ("", "int _f; double M(uint a) { _f = (int)a; return a >> 1; } int N(byte[] a) => System.Array.IndexOf(a, (byte)10);"),
    ];

    // These fill a table of the whole assembly, so they stand outside the cases' classes.
    private static readonly string Bulk =
        $"class Code {{ double _x; {Repeat(60, i => $"void M{i}() {{ {Repeat(50, j => "_x = _x * 1.5 + 2.5;")} }}")} }}"
        + $"class Text {{ string[] _s = {{ {Repeat(61, i => $"\"{i}{new string('x', 1000)}\",")} }}; }}"
        + $"class Data {{ long[] _d = {{ {Repeat(7600, i => $"{i},")} }}; }}";

    private static readonly Lazy<IReadOnlyList<Finding>> Findings = new(() =>
        CoreCheck.Run([Samples.Compile("Bad", Bulk + Repeat(Cases.Length, i => $"class Case{i}_ {{ {Cases[i].Members} }}\n"))]));

    public static TheoryData<int, string> Rows => [.. Cases.Select((each, index) => (index, each.Rule))];

    [Theory]
    [MemberData(nameof(Rows))]
    public void A_sample_breaks_its_own_rule_and_no_other(int index, string rule)
    {
        IEnumerable<Finding> own = Findings.Value.Where(each => each.Place.StartsWith($"Case{index}_", StringComparison.Ordinal));
        Assert.Equal(rule, string.Join(' ', own.Select(each => each.Rule).Distinct()));
    }

    [Theory]
    [InlineData("code")]
    [InlineData("strings")]
    [InlineData("signatures")]
    public void A_nearly_full_table_is_named(string table) =>
        Assert.Contains(Findings.Value, each => each.Rule == "assembly-size" && each.Advice.Contains(table));

    [Fact]
    public void Checking_nothing_is_an_error() => Assert.Throws<LabException>(() => CoreCheck.Run([]));

    [Fact]
    public void The_core_breaks_no_rule()
    {
        IReadOnlyList<Finding> findings = CoreCheck.Run(DeviceBuild.Assemblies());
        Assert.True(findings.Count == 0, string.Join('\n', findings));
    }

    private static string Repeat(int count, Func<int, string> text) => string.Concat(Enumerable.Range(0, count).Select(text));
}
