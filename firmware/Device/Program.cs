using System;
using System.Text;
using System.Threading;
using Alidade.Hal;
using Alidade.Hal.Esp32;
using Alidade.Loop;
using Alidade.Numerics;
using nanoFramework.Runtime.Native;

namespace Alidade.Device
{
    public static class Program
    {
        private const int IdleMs = 10;

        // Long enough to read the report, and for a flashing tool to catch a board that fails at every start.
        private const int RestartDelayMs = 5000;

        public static void Main()
        {
            IBoard? board = null;
            try
            {
                board = new Esp32Board();
                Run(board);
            }
            catch (Exception failure)
            {
                Report(failure, board);
            }

            // The runtime has no watchdog, and waits for a debugger if the program ends.
            Thread.Sleep(RestartDelayMs);
            Power.RebootDevice();
        }

        // A method of its own, so that the firmware's memory is free again by the time a failure is reported.
        private static void Run(IBoard board)
        {
            var theodolite = new Theodolite(board);
            while (true)
            {
                if (!theodolite.Turn())
                    board.Clock.Sleep(IdleMs);
            }
        }

        private static void Report(Exception failure, IBoard? board)
        {
            try
            {
                string line = "error " + ErrorCode.Internal + " the firmware stopped and will restart; check that the last " +
                    "command was stored. Cause: " + failure.GetType().Name + ": " + failure.Message + "\r\n";
                Console.Write(line);
                if (board == null)
                    return;

                board.Pins.WriteBuzzer(false);
                byte[] bytes = Encoding.UTF8.GetBytes(line);
                board.Serial.Write(bytes, bytes.Length);
            }
            catch (Exception)
            {
                // The restart matters more than the report.
            }
        }
    }
}
