using System;
using Alidade.Loop;
using Alidade.Simulator.Recording;

namespace Alidade.Player
{
    /// <summary>Plays a tape through the firmware. Each line that it prints starts with one of these words.</summary>
    public static class Playback
    {
        /// <summary>Followed by a line of output in Base64.</summary>
        public const string Serial = "serial", Usb = "usb";

        /// <summary>Followed by the next bytes of a file in Base64, and its name.</summary>
        public const string File = "file";

        /// <summary>Ends one instrument's lines.</summary>
        public const string Instrument = "instrument";

        /// <summary>Followed by the number of port calls; for a difference, also by the tape's code and what differed.</summary>
        public const string Played = "played", Differs = "differs";

        /// <summary>Followed by an exception that left the firmware.</summary>
        public const string Crashed = "crashed";

        private const int LineBytes = 384;

        public static void Run(IPlayerHost host)
        {
            var tape = new TapeReader(host);
            try
            {
                PlayAll(tape, host);
            }
            catch (Exception problem) when (tape.Difference == null)
            {
                host.Print(Crashed + " " + problem.GetType().FullName + " " + problem.Message + " " + problem.StackTrace);
                return;
            }
            catch (Exception)
            {
                // The difference is the cause, and is printed next.
            }

            string calls = tape.Calls.ToString();
            host.Print(tape.Difference == null ? Played + " " + calls : Differs + " " + calls + " " + tape.Difference);
        }

        internal static string Base64(byte[] bytes, int count) => count == 0 ? "" : Convert.ToBase64String(bytes, 0, count);

        private static void PlayAll(TapeReader tape, IPlayerHost host)
        {
            Theodolite? firmware = null;
            while (tape.Difference == null)
            {
                TapeCode code = tape.Next();
                if (code == TapeCode.End)
                    return;
                if (code == TapeCode.InstrumentEnd)
                {
                    PrintFiles(tape.Files, host);
                    host.Print(Instrument);
                    tape.StartInstrument();
                    continue;
                }

                tape.Require(code == TapeCode.PowerOn || code == TapeCode.Turn, "start-up ended early");
                tape.HasPower = true;
                try
                {
                    if (code == TapeCode.Turn)
                    {
                        bool busy = firmware!.Turn();
                        tape.Expect(TapeCode.TurnResult).Argument(busy);
                        continue;
                    }

                    // A restart frees the heap, so the two must not be alive together.
                    firmware = null;
                    firmware = new Theodolite(new TapeBoard(tape, host));
                }
                catch (Exception) when (!tape.HasPower)
                {
                    // The recorded run ended here too.
                }
            }
        }

        private static void PrintFiles(MemoryFlash files, IPlayerHost host)
        {
            var bytes = new byte[LineBytes];
            for (int i = 0; i < files.Count; i++)
            {
                string name = files.NameAt(i);
                for (int position = 0; position <= files.Length(name); position += LineBytes)
                    host.Print(File + " " + Base64(bytes, files.Read(name, position, bytes, LineBytes)) + " " + name);
            }
        }
    }
}
