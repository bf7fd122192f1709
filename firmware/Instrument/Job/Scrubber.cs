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
                string? was = (_field.Journal.Read(check.FirstLost) as LostRecord)?.Was;
                _field.Report.Begin("damage").Integer("lost", check.LostCount).Integer("first", check.FirstLost)
                    .Integer("last", check.LastLost)
                    .Text("was", was).Text("text", "A record on flash is damaged. " + Remedy(was, check.FirstLost)).End();
                _field.Forget();
            }
            else if (check.IsMended)
            {
                _field.Report.Begin("damage").Integer("lost", 0)
                    .Text("text", "The flash is damaged, but no record is lost. Dump the job soon.").End();
            }

            return _page < _field.Journal.PageCount ? this : null;
        }

        private static string Remedy(string? was, int seq) => was switch
        {
            "point" or "shot" or "baro" or "undo" => "Enter or measure its point again.",
            "station" => "Enter: station fix setup=" + NumberText.Integer(seq) + " id=NAME hi=HEIGHT",
            "station-fix" => "Enter station fix with setup=, id= and hi= for the shots that warn of it.",
            "backsight" => "Enter station fix with setup= and the orientation= from your serial log.",
            "calibration" => "Enter: job reduce calibration=current only=" + NumberText.Integer(seq),
            "recalibrate" => "Enter: job reduce calibration=current",
            "options" => "Enter job set again.",
            null => "Rebuild the job from your serial log, or enter again what is marked damaged.",
            _ => "No point depends on it.",
        };
    }
}
