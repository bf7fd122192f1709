using System;
using System.Threading;
using nanoFramework.Hardware.Esp32;
using nanoFramework.Runtime.Native;
using Esp32Sleep = nanoFramework.Hardware.Esp32.Sleep;

namespace Alidade.Hal.Esp32
{
    internal sealed class SystemClock : IClock
    {
        private const int TickMs = 10;

        // Uptime plus this is the time of day, without a DateTime for every reading.
        private long _utcAtPowerOnMs = DateTime.UtcNow.ToUnixTimeSeconds() * 1000 - Environment.TickCount64;

        // The runtime's tick stands still in light sleep, while the high-resolution timer goes on.
        private long _dozedMs;

        public long UptimeMs => Environment.TickCount64 + _dozedMs;

        public long UtcSeconds
        {
            get => (_utcAtPowerOnMs + UptimeMs) / 1000;
            set
            {
                // The chip's own clock carries the time over a restart.
                Rtc.SetSystemTime(DateTime.FromUnixTimeSeconds(value));
                _utcAtPowerOnMs = value * 1000 - UptimeMs;
            }
        }

        public void Sleep(int milliseconds) => SleepAtLeast(milliseconds);

        public void Doze(int milliseconds)
        {
            long ticksBefore = Environment.TickCount64;
            long microsecondsBefore = (long)HighResTimer.GetCurrent();
            Esp32Sleep.EnableWakeupByTimer(TimeSpan.FromMilliseconds(milliseconds));
            Esp32Sleep.EnableWakeupByPin((Esp32Sleep.WakeupGpioPin)(1UL << Gpio.KeypadInterrupt), 0);
            Esp32Sleep.StartLightSleep();
            long sleptMs = ((long)HighResTimer.GetCurrent() - microsecondsBefore + 500) / 1000;
            long missedMs = sleptMs - (Environment.TickCount64 - ticksBefore);
            if (missedMs > 0)
                _dozedMs += missedMs;
        }

        /// <summary>The runtime counts a sleep from the last tick, so it can end a whole tick early.</summary>
        public static void SleepAtLeast(int milliseconds) => Thread.Sleep(milliseconds + TickMs);
    }
}
