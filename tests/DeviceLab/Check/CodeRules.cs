using System.Text;
using Alidade.DeviceLab.Il;
using Mono.Cecil;
using Mono.Cecil.Cil;

namespace Alidade.DeviceLab.Check;

/// <summary>Instructions and framework calls that give another result on nanoCLR.</summary>
internal static class CodeRules
{
    private static readonly Rule[] Rules =
    [
        new("checked", IsChecked, "Overflow wraps without a word. Test the range yourself."),
        new("enum-text", MakesEnumText, "An enum becomes its number. Write the word yourself."),
        new("number-text", MakesNumberText, "The framework's number text differs. Use NumberText or TextBuffer."),
        new("string-literal", HasUnfitLiteral, "A string is cut at NUL and cannot hold half a surrogate pair. Use bytes."),
        new("letter-case", ChangesCase, "Only ASCII letters change case on the device. Use Letters."),
        new("trim", TrimsAnyBlank, "The device has another list of blanks. Use Letters.Trim."),
        new("unsigned-cast", UsesUnsignedAsSigned, "A cast from uint or ulong stays unsigned until stored. Keep it signed."),
        new("string-slot", ComparesStringSlot, "An empty slot of a string[] is not equal to null. Use string.IsNullOrEmpty."),
        new("index-of-type", SearchesOtherType, "Array.IndexOf compares raw bytes. Pass the element's own type."),
    ];

    public static IEnumerable<Finding> Check(MethodDefinition method) =>
        from step in StackTypes.Operands(method)
        from rule in Rules
        where rule.IsBroken(new Site(method, step.Key, step.Value))
        select new Finding(rule.Name, method, rule.Advice);

    private static bool IsChecked(Site site) => site.At.OpCode.Name.Contains(".ovf", StringComparison.Ordinal);

    private static bool MakesEnumText(Site site) =>
        site.Calls("System.Enum", "ToString") || TurnedToText(site).Any(type => type.IsEnum());

    private static bool MakesNumberText(Site site)
    {
        if (site.At.Callee() is not { } callee)
            return false;
        bool isText = callee.Name is "ToString" or "Parse" or "TryParse";
        bool convertsText = callee.DeclaringType.FullName == "System.Convert" && !callee.Name.Contains("Base64")
            && (isText || callee.Parameters[0].ParameterType.MetadataType == MetadataType.String);

        // What an object holds is unknown here, so it counts as a number.
        return (isText && IsNumber(callee.DeclaringType)) || convertsText || site.Calls("System.String", "Format")
            || TurnedToText(site).Any(type => IsNumber(type) || type.FullName is "System.Object" or "System.Object[]");
    }

    private static IEnumerable<TypeReference> TurnedToText(Site site)
    {
        bool callsToString = site.Calls("System.Object", "ToString");
        if (callsToString && site.At.Previous is { OpCode.Code: Code.Constrained, Operand: TypeReference constrained })
            return [constrained];
        if (callsToString || site.Calls("System.String", "Concat") || site.Calls("System.String", "Format"))
            return site.Operands.Where(value => value.Source?.OpCode.Code != Code.Ldnull).Select(Unboxed);
        return [];
    }

    private static TypeReference Unboxed(StackValue value) =>
        value.Source is { OpCode.Code: Code.Box, Operand: TypeReference type } ? type : value.Type;

    private static bool IsNumber(TypeReference type) => type.Namespace == "System" && type.Name
        is "SByte" or "Byte" or "Int16" or "UInt16" or "Int32" or "UInt32" or "Int64" or "UInt64" or "Single" or "Double"
        or "DateTime" or "TimeSpan";

    private static bool HasUnfitLiteral(Site site) =>
        site.At.Operand is string text && (text.Contains('\0') || Encoding.UTF8.GetString(Encoding.UTF8.GetBytes(text)) != text);

    private static bool ChangesCase(Site site) =>
        site.Calls("System.String", "ToLower") || site.Calls("System.String", "ToUpper");

    // With no argument, the compiler passes an empty array to TrimStart and TrimEnd.
    private static bool TrimsAnyBlank(Site site) =>
        site.At.Callee() is { DeclaringType.FullName: "System.String", Name: "Trim" or "TrimStart" or "TrimEnd" }
        && site.Operands is [_] or [_, { Source: { OpCode.Code: Code.Newarr, Previous.Operand: 0 } }];

    private static bool UsesUnsignedAsSigned(Site site)
    {
        static bool Leaks(StackValue value, TypeReference into) =>
            value.IsUnsigned && into.MetadataType is MetadataType.Int32 or MetadataType.Int64;

        if (site.At.Callee() is { } callee)
            return callee.Parameters.Any(p => Leaks(site.Operands[^(callee.Parameters.Count - p.Index)], p.ParameterType));
        return site.At.OpCode.Code switch
        {
            Code.Shr or Code.Conv_R4 or Code.Conv_R8 => site.Operands[0].IsUnsigned,
            Code.Conv_I8 => site.Operands[0].Type.MetadataType == MetadataType.UInt32,
            Code.Ret => site.Operands.Any(value => Leaks(value, site.Method.ReturnType)),
            _ => false,
        };
    }

    private static bool ComparesStringSlot(Site site) => site.At.OpCode.Code is Code.Ceq or Code.Cgt_Un
        && site.Operands.Any(value => value.Source?.OpCode.Code == Code.Ldnull)
        && site.Operands.Any(value => value is { Source.OpCode.Code: Code.Ldelem_Ref, Type.MetadataType: MetadataType.String });

    private static bool SearchesOtherType(Site site) => site.Calls("System.Array", "IndexOf")
        && site.Operands[0].Type is ArrayType { ElementType: { IsPrimitive: true } element }
        && Unboxed(site.Operands[1]).FullName != element.FullName;

    private sealed record Rule(string Name, Func<Site, bool> IsBroken, string Advice);

    private sealed record Site(MethodDefinition Method, Instruction At, StackValue[] Operands)
    {
        public bool Calls(string type, string name) =>
            At.Callee() is { } callee && callee.Name == name && callee.DeclaringType.FullName == type;
    }
}
