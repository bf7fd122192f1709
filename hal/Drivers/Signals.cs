namespace Alidade.Hal
{
    /// <summary>The active buzzer and the status LED, for a user whose eye is at the telescope. Nothing here waits.</summary>
    public sealed class Signals
    {
        private const int BeepMs = 80;
        private const int HeartbeatMs = 2000;
        private const int AlarmMs = 250;
        private const int FlashMs = 125;

        private readonly IPins _pins;
        private bool _ledOn;
        private bool _buzzerOn;
        private int _beepsLeft;
        private long _dueMs;

        /// <summary>Both pins are taken to be off, as they are at power-on.</summary>
        public Signals(IPins pins)
        {
            _pins = pins;
        }

        /// <summary>One short beep.</summary>
        public void Stored(long nowMs) => Beep(1, nowMs);

        /// <summary>Three beeps.</summary>
        public void Refused(long nowMs) => Beep(3, nowMs);

        /// <summary>Call once a turn of the main loop. The LED flashes every 2 s if healthy, else four times a second.</summary>
        public void Update(long nowMs, bool healthy)
        {
            // Each edge is timed from the one before, so a slow turn stretches three beeps but never merges them into one.
            if (nowMs >= _dueMs && (_buzzerOn || _beepsLeft > 0))
            {
                if (!_buzzerOn)
                    _beepsLeft--;
                _buzzerOn = !_buzzerOn;
                _pins.WriteBuzzer(_buzzerOn);
                _dueMs = nowMs + BeepMs;
            }

            bool led = nowMs % (healthy ? HeartbeatMs : AlarmMs) < FlashMs;
            if (led != _ledOn)
                _pins.WriteLed(_ledOn = led);
        }

        private void Beep(int count, long nowMs)
        {
            if (!_buzzerOn)
                _pins.WriteBuzzer(_buzzerOn = true);
            _beepsLeft = count - 1;
            _dueMs = nowMs + BeepMs;
        }
    }
}
