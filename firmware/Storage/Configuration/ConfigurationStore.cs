using System;
using Alidade.Hal;

namespace Alidade.Storage
{
    /// <summary>
    /// Keeps the configuration twice, because the flash cannot replace a file in one step. The copies are written one
    /// after the other, so a power cut or a flipped bit leaves at least one whole.
    /// </summary>
    public sealed class ConfigurationStore
    {
        private const int Format = 1;
        private const int HeaderLength = 11;
        private const int MaxLength = 4000;

        private readonly CheckedFlash _flash;
        private int _generation;
        private int _bestSlot;

        public ConfigurationStore(IFlash flash)
        {
            _flash = new CheckedFlash(flash);
        }

        /// <summary>After <see cref="Load"/>: one of the files is there but not whole.</summary>
        public bool FoundDamage { get; private set; }

        /// <summary>Null if neither copy can be read.</summary>
        public Configuration? Load()
        {
            byte[]? first = ReadSlot(0);
            byte[]? second = ReadSlot(1);
            _bestSlot = first != null && (second == null || GenerationOf(first) >= GenerationOf(second)) ? 0 : 1;
            byte[]? best = _bestSlot == 0 ? first : second;
            if (best == null)
                return null;

            _generation = GenerationOf(best);
            if (first == null || second == null || GenerationOf(first) != GenerationOf(second))
                WriteSlot(1 - _bestSlot, best);

            var configuration = new Configuration { JobNumber = (int)LittleEndian.Read32(best, 7) };
            int at = HeaderLength;
            configuration.Settings.Unpack(ReadPart(best, ref at));
            configuration.SavedCalibration = ReadPart(best, ref at);
            configuration.Calibration.Unpack(configuration.SavedCalibration);
            configuration.PreviousCalibration = ReadPart(best, ref at);
            if (at < best.Length - 4)
                configuration.Downloads = ReadPart(best, ref at);
            return configuration;
        }

        /// <summary>Refuses, leaving the old configuration in force, unless at least one copy was kept.</summary>
        public void Save(Configuration configuration)
        {
            byte[] settings = configuration.Settings.Pack();
            byte[] calibration = configuration.Calibration.Pack();
            byte[] previous = configuration.PreviousCalibration;
            byte[] downloads = configuration.Downloads;
            byte[] file = new byte[HeaderLength + 8 + settings.Length + calibration.Length + previous.Length + downloads.Length + 4];
            file[0] = (byte)'A';
            file[1] = (byte)'C';
            file[2] = Format;
            LittleEndian.Write32(file, 3, (uint)(_generation + 1));
            LittleEndian.Write32(file, 7, (uint)configuration.JobNumber);
            int end = WritePart(file, WritePart(file, WritePart(file, HeaderLength, settings), calibration), previous);
            end = WritePart(file, end, downloads);
            LittleEndian.Write32(file, end, Crc32.Of(file, 0, end, 0));

            if (!WriteSlot(1 - _bestSlot, file))
                throw CheckedFlash.Failure();
            configuration.SavedCalibration = calibration;
            _generation++;
            _bestSlot = 1 - _bestSlot;
            WriteSlot(1 - _bestSlot, file);
        }

        private static string FileName(int slot) => slot == 0 ? "config-a.alc" : "config-b.alc";

        private static int GenerationOf(byte[] file) => LittleEndian.ReadSigned32(file, 3);

        private static int WritePart(byte[] file, int at, byte[] part)
        {
            LittleEndian.Write16(file, at, part.Length);
            Array.Copy(part, 0, file, at + 2, part.Length);
            return at + 2 + part.Length;
        }

        private static byte[] ReadPart(byte[] file, ref int at)
        {
            byte[] part = new byte[LittleEndian.Read16(file, at)];
            Array.Copy(file, at + 2, part, 0, part.Length);
            at += 2 + part.Length;
            return part;
        }

        private byte[]? ReadSlot(int slot)
        {
            int length = _flash.Length(FileName(slot));
            if (length > HeaderLength + 4 && length <= MaxLength)
            {
                byte[] file = new byte[length];
                _flash.Read(FileName(slot), 0, file, length);
                if (file[2] == Format && LittleEndian.Read32(file, length - 4) == Crc32.Of(file, 0, length - 4, 0))
                    return file;
            }

            FoundDamage |= length > 0;
            return null;
        }

        private bool WriteSlot(int slot, byte[] file) =>
            _flash.Delete(FileName(slot)) && _flash.Append(FileName(slot), 0, file, file.Length);
    }
}
