using System;
using System.Device.I2c;

namespace Alidade.Hal.Esp32
{
    /// <summary>The display's and the keypad's share of the barometer's bus, at 400 kHz.</summary>
    internal sealed class I2cBus : II2cBus
    {
        private readonly int _busId;
        private readonly byte[] _register = new byte[1];
        private readonly byte[] _value = new byte[1];

        // The keypad and the display's two addresses differ in their lowest four bits.
        private readonly I2cDevice?[] _devices = new I2cDevice?[16];

        public I2cBus(int busId)
        {
            _busId = busId;
        }

        public bool Write(int address, byte[] bytes, int count)
        {
            try
            {
                return DeviceAt(address).Write(new SpanByte(bytes, 0, count)).Status == I2cTransferStatus.FullTransfer;
            }
            catch (Exception)
            {
                return false;
            }
        }

        public int ReadRegister(int address, int register)
        {
            try
            {
                _register[0] = (byte)register;
                return DeviceAt(address).WriteRead(_register, _value).Status == I2cTransferStatus.FullTransfer ? _value[0] : -1;
            }
            catch (Exception)
            {
                return -1;
            }
        }

        private I2cDevice DeviceAt(int address)
        {
            I2cDevice device = _devices[address & 15] ?? new(new I2cConnectionSettings(_busId, address, I2cBusSpeed.FastMode));
            return _devices[address & 15] = device;
        }
    }
}
