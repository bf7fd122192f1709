namespace Alidade.Hal
{
    public interface IClock
    {
        /// <summary>Milliseconds since power-on.</summary>
        long UptimeMs { get; }

        /// <summary>Seconds since 1970. Power-off loses it, and it then counts up from near zero.</summary>
        long UtcSeconds { get; set; }

        /// <summary>Waits at least this long. The ESP32's tick is 10 ms.</summary>
        void Sleep(int milliseconds);
    }
}
