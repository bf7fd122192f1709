using Alidade.Hal;
using Iot.Device.Bmxx80;
using Iot.Device.Bmxx80.FilteringMode;
using Iot.Device.Bmxx80.PowerMode;

namespace Alidade.Simulator.Rig.Chips;

/// <summary>The barometer's port on the desktop's Iot.Device.Bmxx80, over the simulated registers.</summary>
internal sealed class SimulatedBarometerPort(IStimulus stimulus, Bmx280Chip? chip) : IBarometerPort
{
    private const int ResetMicroseconds = 10_000;

    private Bmx280Base? _library;

    public bool ReadRegisters(int address, int firstRegister, byte[] into)
    {
        using var device = new SimulatedI2cDevice(stimulus, chip, address);
        return device.TryWriteRead([(byte)firstRegister], into);
    }

    public bool Open(int address, bool isBme280)
    {
        Close();
        var device = new SimulatedI2cDevice(stimulus, chip, address);
        try
        {
            _library = isBme280 ? new Bme280(device) : new Bmp280(device);
        }
        catch (IOException)
        {
            device.Dispose();
            return false;
        }

        stimulus.Spend(ResetMicroseconds);
        _library.FilterMode = Bmx280FilteringMode.Off;
        if (_library is Bme280 bme280)
            bme280.HumiditySampling = Sampling.UltraLowPower;
        _library.PressureSampling = Sampling.UltraHighResolution;
        _library.TemperatureSampling = Sampling.LowPower;
        return true;
    }

    public bool Measure(double[] values)
    {
        if (_library == null)
            return false;

        // The steps of the library's Read, which would sleep in real time.
        _library.SetPowerMode(Bmx280PowerMode.Forced);
        stimulus.Spend(_library.GetMeasurementDuration() * 1000L);
        if (!_library.TryReadTemperature(out var temperature) || !_library.TryReadPressure(out var pressure))
            return false;
        (values[0], values[1]) = (pressure.Pascals, temperature.DegreesCelsius);
        return true;
    }

    public void Close()
    {
        _library?.Dispose();
        _library = null;
    }
}
