namespace Alidade.Storage
{
    internal static class LittleEndian
    {
        public static int Read16(byte[] bytes, int at) => bytes[at] | (bytes[at + 1] << 8);

        public static int ReadSigned32(byte[] bytes, int at) =>
            bytes[at] | (bytes[at + 1] << 8) | (bytes[at + 2] << 16) | (bytes[at + 3] << 24);

        public static uint Read32(byte[] bytes, int at) => (uint)ReadSigned32(bytes, at);

        public static void Write16(byte[] bytes, int at, int value)
        {
            bytes[at] = (byte)value;
            bytes[at + 1] = (byte)(value >> 8);
        }

        public static void Write32(byte[] bytes, int at, uint value)
        {
            Write16(bytes, at, (ushort)value);
            Write16(bytes, at + 2, (ushort)(value >> 16));
        }
    }
}
