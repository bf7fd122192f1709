using Alidade.Numerics;

namespace Alidade.Tests.Numerics;

public class UnitsTests
{
    [Theory]
    [InlineData("-1.5", LengthUnit.Metres, -1.5)]
    [InlineData("100", LengthUnit.Feet, 30.48)]
    [InlineData("100 M", LengthUnit.Feet, 100)]
    [InlineData("1234mm", LengthUnit.Feet, 1.234)]
    [InlineData("12,5cm", LengthUnit.Metres, 0.125)]
    [InlineData("1.2km", LengthUnit.Metres, 1200)]
    [InlineData("10ft", LengthUnit.Metres, 3.048)]
    [InlineData("3937USft", LengthUnit.Feet, 1200)]
    public void Reads_lengths(string text, LengthUnit unit, double metres) =>
        Assert.Equal(metres, Units.ParseLength(text, unit), 1e-12);

    [Theory]
    [InlineData("950.3", PressureUnit.Hpa, 950.3)]
    [InlineData("760", PressureUnit.MmHg, 1013.25)]
    [InlineData("760mmHg", PressureUnit.Hpa, 1013.25)]
    [InlineData("29.9213 inHg", PressureUnit.Hpa, 1013.25)]
    [InlineData("950hPa", PressureUnit.MmHg, 950)]
    [InlineData("950MBAR", PressureUnit.MmHg, 950)]
    [InlineData("950mb", PressureUnit.MmHg, 950)]
    [InlineData("101325Pa", PressureUnit.Hpa, 1013.25)]
    [InlineData("101.325kPa", PressureUnit.Hpa, 1013.25)]
    public void Reads_pressures(string text, PressureUnit unit, double hpa) =>
        Assert.Equal(hpa, Units.ParsePressure(text, unit), 0.002);

    [Theory]
    [InlineData("15.3", 15.3)]
    [InlineData("−5c", -5)]
    [InlineData("15 °C", 15)]
    [InlineData("212F", 100)]
    [InlineData("-40°F", -40)]
    public void Reads_temperatures(string text, double celsius) => Assert.Equal(celsius, Units.ParseCelsius(text));

    [Theory]
    [InlineData("", "missing")]
    [InlineData("12yd", "unknown")]
    [InlineData("5ft6", "stray")]
    [InlineData("1,234", "decimal point")]
    [InlineData("1e20", "too large")]
    public void A_refusal_names_the_cause(string text, string cause)
    {
        Func<object>[] readers =
        [
            () => Units.ParseLength(text, LengthUnit.Metres),
            () => Units.ParsePressure(text, PressureUnit.Hpa),
            () => Units.ParseCelsius(text),
        ];
        foreach (Func<object> read in readers)
            Assert.Contains(cause, Assert.Throws<RefusalException>(read).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Shows_a_value_with_its_unit()
    {
        Assert.Equal("30.480m", Units.ShowLength(30.48, LengthUnit.Metres));
        Assert.Equal("100.000ft", Units.ShowLength(30.48, LengthUnit.Feet));
        Assert.Equal("1013.25hPa", Units.ShowPressure(1013.25, PressureUnit.Hpa));
        Assert.Equal("760.00mmHg", Units.ShowPressure(1013.25, PressureUnit.MmHg));
    }
}
