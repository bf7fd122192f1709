using System.IO;
using Alidade.Hal;
using Alidade.Numerics;

namespace Alidade.Storage
{
    /// <summary>The flash port with its failures made plain: it may drop a write without a word, or throw.</summary>
    internal sealed class CheckedFlash
    {
        private const int ReadTries = 3;

        private readonly IFlash _flash;

        public CheckedFlash(IFlash flash)
        {
            _flash = flash;
        }

        public static RefusalException Failure() => new(
            ErrorCode.FlashFailed,
            "The flash did not keep that, so it is not stored. Try again; if it fails again, dump and delete an old job.");

        public static bool AreEqual(byte[] a, byte[] b, int count)
        {
            int i = 0;
            while (i + 8 <= count && System.BitConverter.ToInt64(a, i) == System.BitConverter.ToInt64(b, i))
                i += 8;
            for (; i < count; i++)
            {
                if (a[i] != b[i])
                    return false;
            }

            return true;
        }

        public string[] List() => _flash.List();

        /// <summary>Zero for a missing file.</summary>
        public int Length(string name) => Maths.Max(0, _flash.Length(name));

        /// <summary>False if not all could be read. The rest then comes back as zeros, which no CRC accepts.</summary>
        public bool Read(string name, int position, byte[] into, int count)
        {
            int read = -1;
            for (int tries = 0; tries < ReadTries && read < 0; tries++)
            {
                try
                {
                    read = _flash.Read(name, position, into, count);
                }
                catch (IOException)
                {
                }
            }

            read = Maths.Max(0, read);
            if (read < count)
                System.Array.Clear(into, read, count - read);
            return read == count;
        }

        /// <summary>True only if the bytes are then on flash, at <paramref name="position"/>, and end the file.</summary>
        public bool Append(string name, int position, byte[] bytes, int count)
        {
            try
            {
                if (Length(name) != position)
                    return false;
                _flash.Append(name, bytes, count);
                byte[] copy = new byte[count];
                return Length(name) == position + count
                    && _flash.Read(name, position, copy, count) == count
                    && AreEqual(bytes, copy, count);
            }
            catch (IOException)
            {
                return false;
            }
        }

        public bool Delete(string name)
        {
            try
            {
                _flash.Delete(name);
                return _flash.Length(name) < 0;
            }
            catch (IOException)
            {
                return false;
            }
        }
    }
}
