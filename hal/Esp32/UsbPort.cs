using System;
using System.Text;

namespace Alidade.Hal.Esp32
{
    /// <summary>The USB bridge, at 921600 baud. The runtime owns its UART and lets a program write text only.</summary>
    internal sealed class UsbPort : ISerialPort
    {
        public int Read(byte[] into) => 0;

        public void Write(byte[] bytes, int count)
        {
            try
            {
                Console.Write(Encoding.UTF8.GetString(bytes, 0, count));
            }
            catch (Exception)
            {
                // Decoding needs valid UTF-8 and free heap. A copy is not worth a restart: COM2 has the line.
            }
        }
    }
}
