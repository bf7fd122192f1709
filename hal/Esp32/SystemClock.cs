using System;
using System.Threading;
using nanoFramework.Runtime.Native;

namespace Alidade.Hal.Esp32
{
    internal sealed class SystemClock : IClock
    {
        private const int TickMs = 10;

        // Uptime plus this is the time of day, without a DateTime for every reading.
        private long _utcAtPowerOnMs = DateTime.UtcNow.ToUnixTimeSeconds() * 1000 - Environment.TickCount64;

        public long UptimeMs => Environment.TickCount64;

        public long UtcSeconds
        {
            get => (_utcAtPowerOnMs + Environment.TickCount64) / 1000;
            set
            {
                // The chip's own clock carries the time over a restart.
                Rtc.SetSystemTime(DateTime.FromUnixTimeSeconds(value));
                _utcAtPowerOnMs = value * 1000 - Environment.TickCount64;
            }
        }

        public void Sleep(int milliseconds) => SleepAtLeast(milliseconds);

        /// <summary>The runtime counts a sleep from the last tick, so it can end a whole tick early.</summary>
        public static void SleepAtLeast(int milliseconds) => Thread.Sleep(milliseconds + TickMs);
    }
}
