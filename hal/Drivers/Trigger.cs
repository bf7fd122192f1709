namespace Alidade.Hal
{
    /// <summary>The trigger button, debounced. Poll it once a turn of the main loop.</summary>
    public sealed class Trigger
    {
        private const int DebounceMs = 20;

        private readonly IPins _pins;
        private bool _wasLow;
        private bool _hasBeenHigh;
        private long _changedMs;

        public Trigger(IPins pins)
        {
            _pins = pins;
        }

        /// <summary>The button was down, or its line stuck low, at the last poll.</summary>
        public bool IsHeld { get; private set; }

        /// <summary>True once a press. A line that is low from power-on is not a press.</summary>
        public bool Pressed(long nowMs)
        {
            bool low = !_pins.ReadTrigger();
            _hasBeenHigh |= !low;
            if (low != _wasLow)
            {
                _wasLow = low;
                _changedMs = nowMs;
            }

            if (low == IsHeld || nowMs - _changedMs < DebounceMs)
                return false;
            IsHeld = low;
            return low && _hasBeenHigh;
        }
    }
}
