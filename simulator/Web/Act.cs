using Alidade.Simulator.Files;

namespace Alidade.Simulator.Web;

/// <summary>One thing that the user does on the page. What the text and the numbers mean depends on the verb.</summary>
internal sealed record Act(string Verb = "", string Text = "", double X = 0, double Y = 0)
{
    private const int LongestLine = 2000;

    /// <summary>The text as one line for the serial port.</summary>
    public string Line => Text.Length <= LongestLine && Text.AsSpan().IndexOfAny('\r', '\n') < 0
        ? Text
        : throw new InputException($"Send one line at a time, of at most {LongestLine} characters.");

    public static double Within(double value, double low, double high, string what) =>
        value >= low && value <= high ? value : throw new InputException($"{what} must be from {low} to {high}.");

    public InputException Unknown() => new($"'{Verb}' cannot be done here.");
}
