using Alidade.Hal;

namespace Alidade.Tests.Hal;

public class PinDriverTests
{
    private readonly FakePins _pins = new();

    /// <summary>One character is the line's level for 10 ms.</summary>
    [Theory]
    [InlineData("---____---", 1, false)]
    [InlineData("--_-_-_____-_-_----", 1, false)]
    [InlineData("--____----____", 2, true)]
    [InlineData("--_--__---", 0, false)]
    [InlineData("--______-__________________", 1, true)]
    [InlineData("___________", 0, true)]
    [InlineData("_____----____", 1, true)]
    public void A_press_counts_once(string levels, int presses, bool held)
    {
        var trigger = new Trigger(_pins);
        int count = 0;
        for (int i = 0; i < levels.Length; i++)
        {
            _pins.High = levels[i] == '-';
            count += trigger.Pressed(10 * i) ? 1 : 0;
        }

        Assert.Equal((presses, held), (count, trigger.IsHeld));
    }

    [Theory]
    [InlineData(true, 10, "10")]
    [InlineData(false, 10, "101010")]
    [InlineData(false, 400, "101010")]
    public void Stored_is_one_beep_and_refused_three_however_slow_the_loop(bool stored, int turnMs, string writes)
    {
        var signals = new Signals(_pins);
        (stored ? (Action<long>)signals.Stored : signals.Refused)(0);
        for (int ms = 0; ms < 4000; ms += turnMs)
            signals.Update(ms, true);
        Assert.Equal(writes, _pins.Buzzer);
    }

    [Theory]
    [InlineData(true, 2)]
    [InlineData(false, 16)]
    public void The_led_beats_when_healthy_and_blinks_fast_when_not(bool healthy, int flashes)
    {
        var signals = new Signals(_pins);
        for (int ms = 0; ms < 4000; ms += 10)
            signals.Update(ms, healthy);
        Assert.Equal(string.Concat(Enumerable.Repeat("10", flashes)), _pins.Led);
        Assert.Empty(_pins.Buzzer);
    }

    [Fact]
    public void Two_thirds_of_full_scale_behind_a_halving_divider_is_4_4_volts() =>
        Assert.Equal(4.4, new Battery(_pins).ReadVolts(2), 9);

    private sealed class FakePins : IPins
    {
        public bool High { get; set; } = true;

        public string Led { get; private set; } = "";

        public string Buzzer { get; private set; } = "";

        public bool ReadTrigger() => High;

        public void WriteLed(bool on) => Led += on ? "1" : "0";

        public void WriteBuzzer(bool on) => Buzzer += on ? "1" : "0";

        public int ReadBattery() => 2730;
    }
}
