using System;
using System.Collections;
using System.IO;

namespace Alidade.Hal.Esp32
{
    /// <summary>The littlefs partition. Every call opens and closes its file, because only closing is durable.</summary>
    internal sealed class InternalFlash : IFlash
    {
        private const string Drive = @"I:\";

        // The runtime keeps its network settings on the same drive.
        private const string RuntimePrefix = "con_";

        public string[] List()
        {
            var names = new ArrayList();
            foreach (string path in Directory.GetFiles(Drive))
            {
                string name = Path.GetFileName(path);
                if (!name.StartsWith(RuntimePrefix))
                    names.Add(name);
            }

            return (string[])names.ToArray(typeof(string));
        }

        public int Length(string name)
        {
            // File.Exists also says no when it runs out of memory, and a journal must never pass for absent.
            if (!File.Exists(Drive + name) && Array.IndexOf(List(), name) < 0)
                return -1;

            using var file = new FileStream(Drive + name, FileMode.Open, FileAccess.Read);
            return (int)file.Length;
        }

        public int Read(string name, int position, byte[] into, int count)
        {
            using var file = new FileStream(Drive + name, FileMode.Open, FileAccess.Read);
            file.Position = position;
            return file.Read(into, 0, count);
        }

        public void Append(string name, byte[] bytes, int count)
        {
            var file = new FileStream(Drive + name, FileMode.Append, FileAccess.Write);
            try
            {
                file.Write(bytes, 0, count);
            }
            finally
            {
                // Closing is what commits the bytes, and Dispose would swallow its failure.
                file.Close();
            }
        }

        public void Delete(string name) => File.Delete(Drive + name);
    }
}
