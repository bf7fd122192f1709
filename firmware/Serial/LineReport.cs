using Alidade.Commands;
using Alidade.Hal;
using Alidade.Instrument;
using Alidade.Numerics;
using Alidade.Storage;

namespace Alidade.Serial
{
    /// <summary>Writes records as lines of key=value pairs, to both ports.</summary>
    public sealed class LineReport : Report
    {
        private readonly ISerialPort _cable;
        private readonly ISerialPort _usb;
        private readonly TextBuffer _line = new(512);
        private ISerialPort _serial;

        public LineReport(ISerialPort serial, ISerialPort usb)
        {
            _cable = _serial = serial;
            _usb = usb;
        }

        /// <summary>Sends records to USB alone, or to both ports again. The port is swapped, so a record pays nothing for it.</summary>
        public void KeepOffSerial(bool isOff) => _serial = isOff ? new Nowhere() : _cable;

        public override Report Begin(string type)
        {
            _line.Clear();
            _line.Append(type);
            return this;
        }

        public override Report Text(string key, string? value)
        {
            if (value != null && value.Length > 0)
                _line.Append(" " + key + "=" + Request.Quoted(value));
            return this;
        }

        public override Report Integer(string key, long value)
        {
            _line.Append(" " + key + "=");
            _line.AppendInteger(value);
            return this;
        }

        public override Report Value(string key, double value, Quantity quantity, int decimals)
        {
            if (double.IsNaN(value))
                return this;
            if (value > 1e15 || value < -1e15)
                throw new RefusalException(ErrorCode.NoSolution, "The " + key + " has no sensible value. Check what you typed.");
            _line.Append(" " + key + "=");
            _line.AppendFixed(value, decimals);
            return this;
        }

        public override Report Numbers(string key, double[] values, int decimals)
        {
            _line.Append(" " + key);
            for (int i = 0; i < values.Length; i++)
            {
                _line.Append(i == 0 ? '=' : ',');
                _line.AppendFixed(values[i], decimals);
            }

            return this;
        }

        public override void End(int seq)
        {
            if (seq != 0)
            {
                Integer("seq", seq);
                uint crc = Crc32.Of(_line.Bytes, 0, _line.Length, 0);
                _line.Append(" crc=");
                _line.AppendHex(crc, 8);
            }

            _line.Append("\r\n");
            _serial.Write(_line.Bytes, _line.Length);
            _usb.Write(_line.Bytes, _line.Length);
        }

        /// <summary>The one line that ends every command.</summary>
        public void Conclude(RefusalException? refusal) => Begin(refusal == null ? "ok" : "error " + refusal.Code + " " + refusal.Message).End();

        private sealed class Nowhere : ISerialPort
        {
            public int Read(byte[] into) => 0;

            public void Write(byte[] bytes, int count)
            {
            }
        }
    }
}
