using Alidade.Hal;

namespace Alidade.Panel
{
    /// <summary>Empties the keypad's short queue into a longer one, so that typing can run ahead of a long calculation.</summary>
    internal sealed class KeyQueue
    {
        private const int PollMs = 20;
        private const int MaintainMs = 3000;

        private readonly Tca8418? _keypad;
        private readonly char[] _keys = new char[64];
        private int _first;
        private long _polledMs;
        private long _maintainedMs;

        public KeyQueue(Tca8418? keypad)
        {
            _keypad = keypad;
        }

        public int Count { get; private set; }

        public bool CanWake => _keypad != null && _keypad.IsAnswering;

        /// <summary>A press went missing, so those still queued were dropped: they would make a wrong number.</summary>
        public bool LostSome { get; set; }

        public void Poll(long nowMs)
        {
            if (_keypad == null || nowMs - _polledMs < PollMs)
                return;
            _polledMs = nowMs;
            for (int i = 0, key = _keypad.Read(); key != Tca8418.NoKey; key = ++i < 12 ? _keypad.Read() : Tca8418.NoKey)
            {
                LostSome |= key == Tca8418.KeysLost || Count == _keys.Length;
                if (LostSome)
                    Count = 0;
                else
                    _keys[(_first + Count++) % _keys.Length] = Key.Legends[key];
            }

            if (nowMs - _maintainedMs >= MaintainMs)
            {
                _maintainedMs = nowMs;
                _keypad.Maintain();
            }
        }

        public char Take()
        {
            char key = _keys[_first];
            _first = (_first + 1) % _keys.Length;
            Count--;
            return key;
        }
    }
}
