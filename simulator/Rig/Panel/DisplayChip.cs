namespace Alidade.Simulator.Rig;

public enum DisplayKind
{
    None,
    Ssd1306,
    Sh1106,
}

/// <summary>An SSD1306 or SH1106 behind its I²C control byte, and the glass that it drives.</summary>
public sealed class DisplayChip
{
    public const int Width = 128, Height = 64;

    private readonly bool _isSh1106;
    private readonly byte[,] _memory;
    private int _page, _column, _startLine, _offset, _rows, _addressing;
    private bool _on, _converter, _mirrorX, _mirrorY, _inverse, _allLit;

    public DisplayChip(DisplayKind kind)
    {
        _isSh1106 = kind == DisplayKind.Sh1106;
        _memory = new byte[8, _isSh1106 ? 132 : Width];
        PowerOn();
    }

    /// <summary>From 0 to 255.</summary>
    public int Contrast { get; private set; }

    public bool IsLit => _on && _converter;

    /// <summary>How many bytes of picture it has been sent.</summary>
    public long DataBytes { get; private set; }

    /// <summary>Whether the dot is lit, as seen with the module's connector at the top.</summary>
    public bool this[int x, int y]
    {
        get
        {
            int columns = _memory.GetLength(1), segment = x + ((columns - Width) / 2), scan = _mirrorY ? y : Height - 1 - y;
            int row = (scan + _startLine + _offset) % Height;
            bool set = ((_memory[row / 8, _mirrorX ? segment : columns - 1 - segment] >> (row % 8)) & 1) != 0;
            return IsLit && scan < _rows && (_allLit || set != _inverse);
        }
    }

    public void PowerOn()
    {
        var noise = new Dice(0, "display memory");
        for (int page = 0; page < 8; page++)
        {
            for (int column = 0; column < _memory.GetLength(1); column++)
                _memory[page, column] = (byte)noise.Below(256);
        }

        (_page, _column, _startLine, _offset, _rows, _addressing, Contrast) = (0, 0, 0, 0, Height, 2, 0x7F);
        (_on, _mirrorX, _mirrorY, _inverse, _allLit, _converter) = (false, false, false, false, false, _isSh1106);
    }

    /// <summary>One transfer. With bit 7 of the control byte set, another control byte follows after one byte.</summary>
    public void Receive(ReadOnlySpan<byte> bytes)
    {
        while (bytes.Length > 1)
        {
            int count = (bytes[0] & 0x80) != 0 ? 1 : bytes.Length - 1;
            if ((bytes[0] & 0x40) != 0)
                Store(bytes.Slice(1, count));
            else
                Obey(bytes.Slice(1, count));
            bytes = bytes[(1 + count)..];
        }
    }

    private void Store(ReadOnlySpan<byte> data)
    {
        foreach (byte value in data)
        {
            DataBytes++;
            if (_column < _memory.GetLength(1))
                _memory[_page, _column++] = value;
            if (!_isSh1106 && _column >= Width)
                (_column, _page) = (0, _addressing == 0 ? (_page + 1) % 8 : _page);
        }
    }

    private void Obey(ReadOnlySpan<byte> commands)
    {
        for (int at = 0; at < commands.Length; at++)
        {
            int code = commands[at];
            bool takesValue = code is 0x81 or 0xA8 or 0xD3 or 0xD5 or 0xD9 or 0xDA or 0xDB || (_isSh1106 ? code == 0xAD : code is 0x8D or 0x20);
            int value = takesValue && ++at < commands.Length ? commands[at] : 0;
            switch (code)
            {
                case < 0x10: _column = (_column & 0xF0) | code; break;
                case < 0x20: _column = (_column & 0x0F) | ((code & 15) << 4); break;
                case 0x20 when takesValue: _addressing = value & 3; break;
                case >= 0x40 and < 0x80: _startLine = code & 63; break;
                case 0x81: Contrast = value; break;
                case 0x8D when takesValue: _converter = (value & 4) != 0; break;
                case 0xAD when takesValue: _converter = (value & 1) != 0; break;
                case 0xA0 or 0xA1: _mirrorX = code == 0xA1; break;
                case 0xA4 or 0xA5: _allLit = code == 0xA5; break;
                case 0xA6 or 0xA7: _inverse = code == 0xA7; break;
                case 0xA8: _rows = (value & 63) + 1; break;
                case 0xAE or 0xAF: _on = code == 0xAF; break;
                case >= 0xB0 and < 0xB8: _page = code & 7; break;
                case >= 0xC0 and < 0xD0: _mirrorY = (code & 8) != 0; break;
                case 0xD3: _offset = value & 63; break;
            }
        }
    }
}
