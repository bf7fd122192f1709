using System.Text;
using Alidade.Hal;

namespace Alidade.Simulator.Rig;

/// <summary>The display and the keypad on their I²C bus at 400 kHz. With no display fitted there is no keypad either.</summary>
public sealed class SimulatedPanel(DisplayKind kind, VirtualTime time) : II2cBus
{
    private const int DisplayAddress = 0x3C, KeypadAddress = 0x34, MicrosecondsAByte = 23;

    public DisplayChip Display { get; } = new(kind);

    public KeypadChip Keypad { get; } = new(time);

    /// <summary>Unplugging takes both chips' power, so they come back as new.</summary>
    public bool IsPlugged
    {
        get => field;
        set
        {
            if (field != value)
                PowerOn();
            field = value && kind != DisplayKind.None;
        }
    } = kind != DisplayKind.None;

    public bool Write(int address, byte[] bytes, int count)
    {
        if (!IsPlugged || address is not (DisplayAddress or KeypadAddress))
            return false;
        time.Spend((count + 1) * MicrosecondsAByte);
        if (address == DisplayAddress)
            Display.Receive(bytes.AsSpan(0, count));
        else if (count == 2)
            Keypad.Write(bytes[0], bytes[1]);
        return true;
    }

    public int ReadRegister(int address, int register)
    {
        if (!IsPlugged || address != KeypadAddress)
            return -1;
        time.Spend(4 * MicrosecondsAByte);
        return Keypad.Read(register);
    }

    /// <summary>What the glass shows, as 32 lines of half blocks.</summary>
    public string Picture()
    {
        var picture = new StringBuilder();
        for (int y = 0; y < DisplayChip.Height; y += 2)
        {
            picture.Append('│');
            for (int x = 0; x < DisplayChip.Width; x++)
                picture.Append(" ▀▄█"[(Display[x, y] ? 1 : 0) + (Display[x, y + 1] ? 2 : 0)]);
            picture.Append("│\n");
        }

        return picture.ToString();
    }

    internal void PowerOn()
    {
        Display.PowerOn();
        Keypad.PowerOn();
    }
}
