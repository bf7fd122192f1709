using System;
using System.Resources;
using nanoFramework.Runtime.Native;

namespace Alidade.Player
{
    /// <summary>The player on nanoCLR. The host has no files or input, so the tape is the program's one resource.</summary>
    internal sealed class Program : IPlayerHost
    {
        private const int ChunkBytes = 512;

        private readonly ResourceManager _resources = new("tape", typeof(Program).Assembly);
        private int _position;

        private enum Resource : short
        {
            // The metadata processor numbers a resource by a hash of its name, here "tape".
            Tape = -27451,
        }

        public byte[] NextChunk()
        {
            var chunk = (byte[])ResourceUtility.GetObject(_resources, Resource.Tape, _position, ChunkBytes);
            _position += chunk.Length;
            return chunk;
        }

        public void Print(string line) => Console.WriteLine(line);

        private static void Main() => Playback.Run(new Program());
    }
}
