using System.Globalization;
using System.Text;
using Alidade.Commands;
using Alidade.Loop;
using Alidade.Simulator.Link;

namespace Alidade.Simulator.Demos;

/// <summary>The keys that do what a serial command does, from the first screen, with degrees and metres set.</summary>
public static class Keystrokes
{
    /// <summary>Leads back to the first screen from any result.</summary>
    public const string Home = "CCCC";

    private static readonly string[] Taps = Panel.Key.Taps.Split('|');

    /// <param name="takeUsage">For <c>take</c>: the usage of the running program's prompt.</param>
    public static string For(string line, string takeUsage = "")
    {
        var command = SerialRecord.Parse(line);
        string words = string.Join(' ', [command.Type, .. command.Words]);
        Catalog catalog = Parts.Catalog();
        switch (command.Type)
        {
            case "shot" when command.Values.Count == 3 && command.Has("upper"):
                return Staff(command.Text("upper")) + Staff(command.Text("middle")) + Staff(command.Text("lower")) + "D";
            case "undo":
                return "*";
            case "take":
                return command.Values.Count == 0 ? "DD" : "DB" + Form(takeUsage, command);
            case "finish":
                return "DA";
            case "confirm":
                return "DD";
            case "run":
                CommandSet[] groups = catalog.SetsWithPrograms();
                string name = command.Words[0];
                int group = Array.FindIndex(groups, set => set.Program(name) is not null);
                return "#4" + Pick(group) + Pick(Array.IndexOf(groups[group].Programs.Split(' '), name))
                    + Form(catalog.Program(name)!.Usage, command);
        }

        Command[] family = catalog.Family(command.Type) ?? throw new ArgumentException($"There is no command {command.Type}.", nameof(line));
        string[] offered = Panel.Menus.Offered([.. family.Select(each => each.Words)]);
        string way = words switch
        {
            "station" => "#1",
            "backsight" => "#2",
            "point add" => "#52",
            "job new" => "#61",
            _ => "#9" + Pick(Array.IndexOf(Panel.Menus.Offered(catalog.Families.Split(' ')), command.Type))
                + (offered.Length == 1 ? "" : Pick(Array.IndexOf(offered, words))),
        };
        return way + Form(family.Single(each => each.Words == words).Usage, command)
            + (words == "set" && command.Values.Count > 0 ? "1" : "");
    }

    /// <summary>A name, tapped out as on a telephone.</summary>
    public static string Name(string name)
    {
        var keys = new StringBuilder();
        int mode = 0;
        foreach (char letter in name)
        {
            int wanted = char.IsAsciiDigit(letter) ? 0 : char.IsAsciiLetterLower(letter) ? 2 : 1;
            int key = Array.FindIndex(Taps, taps => taps.Contains(char.ToUpperInvariant(letter)));
            if (wanted != 0 && wanted == mode && keys[^1] == '0' + key)
                keys.Append('*');
            for (; mode != wanted; mode = (mode + 1) % 3)
                keys.Append('#');
            keys.Append((char)('0' + key), wanted == 0 ? 1 : Taps[key].IndexOf(char.ToUpperInvariant(letter)) + 1);
        }

        return keys.ToString();
    }

    private static string Pick(int index) => index < 9 ? $"{index + 1}" : new string('B', index) + "D";

    private static string Staff(string metres) =>
        (decimal.Parse(metres, CultureInfo.InvariantCulture) * 1000).ToString("0000", CultureInfo.InvariantCulture);

    private static string Form(string usage, SerialRecord command)
    {
        Parameter[] fields = Parameter.Parse(usage);
        int last = Array.FindLastIndex(fields, field => command.Has(field.Key));
        var keys = new StringBuilder();
        for (int i = 0; i <= last; i++)
        {
            Parameter field = fields[i];
            string? value = command.Values.GetValueOrDefault(field.Key);
            bool movesOn = value is not null && (field.Kind == "time" || field.Key is "upper" or "middle" or "lower");
            keys.Append(value is null ? "" : Value(field, value)).Append(movesOn || i == fields.Length - 1 ? "" : "B");
        }

        return keys + "D";
    }

    private static string Value(Parameter field, string value) => field.Kind switch
    {
        "name" or "text" => Name(value),
        "time" => string.Concat(value.Where(char.IsAsciiDigit).Take(12)),
        "flag" => value == "yes" ? "1" : "2",
        _ when field.Kind.Contains('|') => new string('*', Array.IndexOf(field.Kind.Split('|'), value) + 1),
        _ when field.Key is "upper" or "middle" or "lower" => Staff(value),
        _ => value.Replace('.', '*').Replace('-', '#').Replace(',', '#'),
    };
}
