using System;
using System.Collections;

namespace Alidade.Player
{
    /// <summary>The player's own files. Small pages, since the device's heap has little room in one piece.</summary>
    internal sealed class MemoryFlash
    {
        private const int PageBytes = 512;

        private readonly ArrayList _files = new();

        public int Count => _files.Count;

        public string NameAt(int index) => ((File)_files[index]!).Name;

        public int Length(string name) => Find(name) is File file ? file.Length : -1;

        public int Read(string name, int position, byte[] into, int count)
        {
            File? file = Find(name);
            if (file == null || position >= file.Length)
                return 0;
            int length = count < file.Length - position ? count : file.Length - position;
            Copy(file, position, into, length, writing: false);
            return length;
        }

        public void Append(string name, byte[] bytes, int count)
        {
            File file = Open(name);
            Copy(file, file.Length, bytes, count, writing: true);
            file.Length += count;
        }

        public void Change(string name, int length, int position, byte[] bytes)
        {
            File file = Open(name);
            Copy(file, position, bytes, bytes.Length, writing: true);
            file.Length = length;
        }

        public void Delete(string name)
        {
            if (Find(name) is File file)
                _files.Remove(file);
        }

        private static void Copy(File file, int position, byte[] bytes, int count, bool writing)
        {
            for (int done = 0; done < count;)
            {
                int index = (position + done) / PageBytes;
                int offset = (position + done) % PageBytes;
                int step = count - done < PageBytes - offset ? count - done : PageBytes - offset;
                if (index == file.Pages.Count)
                    file.Pages.Add(new byte[PageBytes]);
                var page = (byte[])file.Pages[index]!;
                if (writing)
                    Array.Copy(bytes, done, page, offset, step);
                else
                    Array.Copy(page, offset, bytes, done, step);
                done += step;
            }
        }

        private File Open(string name) => Find(name) ?? (File)_files[_files.Add(new File(name))]!;

        private File? Find(string name)
        {
            for (int i = 0; i < _files.Count; i++)
            {
                if (NameAt(i) == name)
                    return (File)_files[i]!;
            }

            return null;
        }

        private sealed class File
        {
            public File(string name) => Name = name;

            public string Name { get; }

            public ArrayList Pages { get; } = new();

            public int Length { get; set; }
        }
    }
}
