using System.IO.Ports;
using nanoFramework.Hardware.Esp32;

namespace Alidade.Hal.Esp32
{
    /// <summary>A hardware serial port at 115200 baud, 8N1, with no flow control.</summary>
    internal sealed class UartPort : ISerialPort
    {
        private const int Baud = 115200;
        private const int ReceiveBufferBytes = 2048;

        // Ten bits take 86.8 µs. A piece on top of the backlog stays inside the chip's 128-byte transmit queue.
        private const int ByteUs = 88;
        private const int PieceBytes = 64;
        private const ulong BacklogUs = 56 * ByteUs;

        private readonly SerialPort _port;
        private ulong _drainedAtUs;

        public UartPort(string name)
        {
            _port = new SerialPort(name, Baud) { ReadBufferSize = ReceiveBufferBytes };
            _port.Open();

            // Otherwise every burst of input posts an event, which allocates although nobody listens.
            _port.ReceivedBytesThreshold = int.MaxValue;
        }

        public int Read(byte[] into)
        {
            // The library's Read waits for the full count.
            int waiting = _port.BytesToRead;
            return waiting == 0 ? 0 : _port.Read(into, 0, waiting < into.Length ? waiting : into.Length);
        }

        // What does not fit the transmit queue goes out from an unpinned pointer while the heap may be compacted.
        // So the line is handed over in pieces, each when there is room for it.
        public void Write(byte[] bytes, int count)
        {
            for (int sent = 0; sent < count; sent += PieceBytes)
            {
                while (HighResTimer.GetCurrent() + BacklogUs < _drainedAtUs)
                {
                }

                int piece = count - sent < PieceBytes ? count - sent : PieceBytes;
                _port.Write(bytes, sent, piece);
                ulong nowUs = HighResTimer.GetCurrent();
                _drainedAtUs = (nowUs > _drainedAtUs ? nowUs : _drainedAtUs) + (ulong)(piece * ByteUs);
            }
        }
    }
}
