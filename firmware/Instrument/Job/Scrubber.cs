using Alidade.Numerics;
using Alidade.Storage;

namespace Alidade.Instrument
{
    /// <summary>Checks the open job a page at a time and reports what is damaged. Start-up has no time to.</summary>
    public sealed class Scrubber : Work
    {
        private readonly Fieldwork _field;
        private int _page;

        public Scrubber(Fieldwork field)
        {
            _field = field;
        }

        public int LostCount { get; private set; }

        public override int Percent => _page * 100 / _field.Journal.PageCount;

        public override Work? Advance()
        {
            if (_page >= _field.Journal.PageCount)
                return null;
            PageCheck check = _field.Journal.Check(_page++);
            if (check.LostCount > 0)
            {
                LostCount += check.LostCount;
                _field.Report.Begin("damage").Integer("lost", check.LostCount).Integer("first", check.FirstLost).Integer("last", check.LastLost)
                    .Text("was", (_field.Journal.Read(check.FirstLost) as LostRecord)?.Was)
                    .Text("text", "A record on flash is damaged. Enter it again: point add, station fix, or job reduce calibration=current.").End();
                _field.Forget();
            }
            else if (check.IsMended)
            {
                _field.Report.Begin("damage").Integer("lost", 0).Text("text", "The flash is damaged, but no record is lost. Dump the job soon.").End();
            }

            return _page < _field.Journal.PageCount ? this : null;
        }
    }
}
