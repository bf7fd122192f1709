using System;
using Alidade.Commands;
using Alidade.Instrument;
using Alidade.Numerics;
using Alidade.Storage;

namespace Alidade.Calibrations
{
    /// <summary>
    /// Prints the settings and the calibration as records that are also the commands to load them. The data is the stored bytes
    /// in hexadecimal: the settings' length in one byte, the settings, the calibration. Its CRC-32 names the export on every
    /// line.
    /// </summary>
    internal static class CalibrationExport
    {
        public const string LineWord = "cal-import";
        public const int BytesPerPart = 48;

        public static Command[] All() => new Command[]
        {
            new("cal export", "", "Print lines that bring back the settings and the calibration when they are sent", Export),
        };

        public static string IdOf(byte[] bytes, int count)
        {
            var id = new TextBuffer(8);
            id.AppendHex(Crc32.Of(bytes, 0, count, 0), 8);
            return id.ToString();
        }

        private static Work Export(Call call)
        {
            byte[] settings = call.Field.Settings.Pack();
            byte[] calibration = call.Field.Corrector.Calibration.Pack();
            byte[] bytes = new byte[1 + settings.Length + calibration.Length];
            bytes[0] = (byte)settings.Length;
            Array.Copy(settings, 0, bytes, 1, settings.Length);
            Array.Copy(calibration, 0, bytes, 1 + settings.Length, calibration.Length);
            string id = IdOf(bytes, bytes.Length);
            int parts = (bytes.Length + BytesPerPart - 1) / BytesPerPart;
            return Work.Each(parts, part =>
            {
                var data = new TextBuffer(2 * BytesPerPart);
                for (int i = part * BytesPerPart; i < bytes.Length && i < (part + 1) * BytesPerPart; i++)
                    data.AppendHex(bytes[i], 2);
                call.Report.Begin(LineWord).Text("id", id).Integer("part", part + 1).Integer("of", parts)
                    .Text("data", data.ToString()).End();
            });
        }
    }
}
