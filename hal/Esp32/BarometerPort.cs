using System;
using System.Device.I2c;
using Iot.Device.Bmxx80;
using Iot.Device.Bmxx80.FilteringMode;
using Iot.Device.Bmxx80.ReadResult;

namespace Alidade.Hal.Esp32
{
    /// <summary>A BMP280 or BME280 through Iot.Device.Bmxx80. Other devices may share its I2C bus, at 400 kHz.</summary>
    internal sealed class BarometerPort : IBarometerPort
    {
        private const int ResetMs = 2;

        private readonly int _busId;
        private readonly byte[] _register = new byte[1];
        private I2cDevice? _primary;
        private I2cDevice? _secondary;
        private Bmx280Base? _chip;

        public BarometerPort(int busId)
        {
            _busId = busId;
        }

        public bool ReadRegisters(int address, int firstRegister, byte[] into)
        {
            try
            {
                _register[0] = (byte)firstRegister;
                return DeviceAt(address).WriteRead(_register, into).Status == I2cTransferStatus.FullTransfer;
            }
            catch (Exception)
            {
                return false;
            }
        }

        public bool Open(int address, bool isBme280)
        {
            // The old driver is dropped, not disposed: that would close the I2C device, which is all it holds.
            _chip = null;
            try
            {
                I2cDevice device = DeviceAt(address);
                Bmx280Base chip = isBme280 ? new Bme280(device) : new Bmp280(device);

                // The constructor resets the chip and configures it without waiting, so its settings may be lost.
                SystemClock.SleepAtLeast(ResetMs);
                chip.FilterMode = Bmx280FilteringMode.Off;
                chip.PressureSampling = Sampling.UltraHighResolution;
                chip.TemperatureSampling = Sampling.LowPower;
                if (chip is Bme280 bme280)
                    bme280.HumiditySampling = Sampling.UltraLowPower;
                _chip = chip;
                return true;
            }
            catch (Exception)
            {
                return false;
            }
        }

        public bool Measure(double[] values)
        {
            if (_chip == null)
                return false;

            try
            {
                // The two Read methods share no declaration.
                Bmp280ReadResult result = _chip is Bme280 bme280 ? bme280.Read() : ((Bmp280)_chip).Read();
                values[0] = result.Pressure.Pascals;
                values[1] = result.Temperature.DegreesCelsius;
                return result.PressureIsValid && result.TemperatureIsValid;
            }
            catch (Exception)
            {
                return false;
            }
        }

        // One device an address, kept open, so that probing the other address leaves the driver's device alone.
        private I2cDevice DeviceAt(int address)
        {
            if (address == Bmx280Base.DefaultI2cAddress)
                return _primary ??= Create(address);
            if (address == Bmx280Base.SecondaryI2cAddress)
                return _secondary ??= Create(address);
            throw new ArgumentOutOfRangeException(nameof(address));
        }

        private I2cDevice Create(int address) => new(new I2cConnectionSettings(_busId, address, I2cBusSpeed.FastMode));
    }
}
