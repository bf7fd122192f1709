using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;
using System.Text.RegularExpressions;
using Alidade.Simulator.Files;

namespace Alidade.Simulator.Cli;

/// <summary>An option that takes a decimal point or comma. The library's own parser skips commas, and reads 0,3 as 3.</summary>
internal sealed partial class NumberOption : Option<double?>
{
    public NumberOption(string name) : base(name) => CustomParser = Read;

    private double? Read(ArgumentResult given)
    {
        string text = given.Tokens[0].Value;
        if (!Thousands().IsMatch(text)
            && double.TryParse(text.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out double value))
            return value;
        given.AddError($"{Name} cannot take {Words.Quoted(text)}. Write the number like 1234.5.");
        return null;
    }

    // 1,250 could be either.
    [GeneratedRegex("^[-+]?[1-9][0-9]{0,2},[0-9]{3}$")]
    private static partial Regex Thousands();
}
