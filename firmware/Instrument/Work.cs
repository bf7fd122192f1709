namespace Alidade.Instrument
{
    /// <summary>Something that takes more than one turn of the main loop.</summary>
    public abstract class Work
    {
        /// <summary>How far it is, or −1 if it is too short to say.</summary>
        public virtual int Percent => -1;

        /// <summary>Does one short step and returns what is left to do: this, other work, or null.</summary>
        public abstract Work? Advance();

        /// <summary>Does this work, and then <paramref name="next"/>.</summary>
        public Work Then(WorkStep next) => new Sequence(this, next, -1);

        /// <summary>Does <paramref name="step"/> in a turn of its own.</summary>
        public static Work Later(WorkStep step) => new Sequence(null, step, -1);

        /// <summary>The same as <see cref="Later"/>, as a step of this work, whose progress it keeps showing.</summary>
        protected Work Soon(WorkStep step) => new Sequence(null, step, Percent);

        /// <summary>Does <paramref name="step"/> for 0 up to <paramref name="count"/>, one a turn.</summary>
        public static Work Each(int count, IndexedStep step) => new Counted(count, step);

        private sealed class Sequence : Work
        {
            private readonly WorkStep _next;
            private readonly int _percent;
            private Work? _first;

            public Sequence(Work? first, WorkStep next, int percent)
            {
                _percent = percent;
                _first = first;
                _next = next;
            }

            public override int Percent => _first == null ? _percent : _first.Percent;

            public override Work? Advance()
            {
                if (_first == null)
                    return _next();
                _first = _first.Advance();
                return this;
            }
        }

        private sealed class Counted : Work
        {
            private readonly int _count;
            private readonly IndexedStep _step;
            private int _index;

            public Counted(int count, IndexedStep step)
            {
                _count = count;
                _step = step;
            }

            public override int Percent => _count > 0 ? _index * 100 / _count : -1;

            public override Work? Advance()
            {
                if (_index < _count)
                    _step(_index++);
                return _index < _count ? this : null;
            }
        }
    }

    /// <summary>One step, which returns what is left to do.</summary>
    public delegate Work? WorkStep();

    public delegate void IndexedStep(int index);
}
