using System.Globalization;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using Alidade.Tests.Support;

namespace Alidade.Tests.Device;

/// <summary>hal/Esp32 does not build for the desktop, so its pin constants are read as text.</summary>
public class WiringTests
{
    private static readonly SortedDictionary<string, int> Pins = Find("hal/Esp32/Gpio.cs", @"const int (\w+) = (\d+);");

    [Fact]
    public void The_pin_table_is_the_firmwares() =>
        Assert.Equal(Pins, Find("hardware-notes.md", @"(?m)^\| `(\w+)` \| (\d+) \|"));

    [Fact]
    public void The_drawing_is_the_firmwares()
    {
        var drawn = XDocument.Load(Repository.PathTo("docs/wiring.svg")).Descendants()
            .Where(element => element.Attribute("id") != null)
            .Select(label => $"{label.Attribute("id").Value} {label.Value}");
        Assert.Equal(Pins.Select(pin => $"{pin.Key} GPIO {pin.Value}").Order(), drawn.Order());
    }

    [Fact]
    public void No_pin_has_two_jobs() => Assert.Distinct(Pins.Values);

    [Fact]
    public void No_pin_belongs_to_flash_psram_usb_or_the_boot_mode() =>
        Assert.Empty(Pins.Values.Intersect([0, 1, 3, 6, 7, 8, 9, 10, 11, 12, 16, 17]));

    [Fact]
    public void Pins_without_a_driver_or_pull_up_are_used_only_as_plain_inputs() =>
        Assert.Equal(
            ["AngleMiso", "Battery", "KeypadInterrupt", "TiltMiso"], Pins.Where(pin => pin.Value >= 34).Select(pin => pin.Key));

    [Fact]
    public void The_battery_channel_is_the_battery_pin()
    {
        int[] gpioOfChannel = [36, 37, 38, 39, 32, 33, 34, 35];
        int channel = Find("hal/Esp32/BoardPins.cs", @"const int (\w+) = (\d+);")["BatteryChannel"];
        Assert.Equal(Pins["Battery"], gpioOfChannel[channel]);
    }

    private static SortedDictionary<string, int> Find(string file, string pattern)
    {
        var found = Regex.Matches(File.ReadAllText(Repository.PathTo(file)), pattern)
            .ToDictionary(hit => hit.Groups[1].Value, hit => int.Parse(hit.Groups[2].Value, CultureInfo.InvariantCulture));
        Assert.NotEmpty(found);
        return new SortedDictionary<string, int>(found);
    }
}
