using System.Device.I2c;

namespace Alidade.Simulator.Rig.Chips;

/// <summary>One address on the barometer's bus. It fails as nanoFramework's I2cDevice does: without an exception.</summary>
internal sealed class SimulatedI2cDevice(IStimulus stimulus, Bmx280Chip? chip, int address) : I2cDevice
{
    // On the device WriteByte and ReadByte share this buffer, so a failed read returns the byte last written.
    private readonly byte[] _oneByte = new byte[1];

    public override I2cConnectionSettings ConnectionSettings { get; } = new(1, address);

    public override void Write(ReadOnlySpan<byte> buffer) => Addressed(buffer.Length)?.Write(buffer);

    public override void Read(Span<byte> buffer) => Addressed(buffer.Length)?.Read(buffer);

    public override void WriteRead(ReadOnlySpan<byte> writeBuffer, Span<byte> readBuffer) =>
        TryWriteRead(writeBuffer, readBuffer);

    public override void WriteByte(byte value)
    {
        _oneByte[0] = value;
        Write(_oneByte);
    }

    public override byte ReadByte()
    {
        Read(_oneByte);
        return _oneByte[0];
    }

    public bool TryWriteRead(ReadOnlySpan<byte> write, Span<byte> read) =>
        Addressed(write.Length)?.Write(write) == true && Addressed(read.Length)?.Read(read) == true;

    /// <summary>Spends nine clocks a byte at 400 kHz, the address included, and gives the chip if this is its address.</summary>
    private Bmx280Chip? Addressed(int bytes)
    {
        stimulus.Spend(40 + (1 + bytes) * 45 / 2);
        return address == Bmx280Chip.Address ? chip : null;
    }
}
