using Alidade.Numerics;
using Alidade.Storage;

namespace Alidade.Instrument
{
    public delegate void BaroHeightFound(string id, BaroRecord reading, BaroResult result);

    /// <summary>Goes through the barometric heights of one loop, or with zero of the whole job.</summary>
    public sealed class BaroWalk : Work
    {
        private readonly Fieldwork _field;
        private readonly int _loop;
        private readonly BaroHeightFound _found;
        private int _seq;

        public BaroWalk(Fieldwork field, int loop, BaroHeightFound found)
        {
            _field = field;
            _seq = _loop = loop;
            _found = found;
        }

        public override Work? Advance()
        {
            _seq = _field.Journal.Next(1 << RecordKind.Baro, _seq);
            if (_seq == 0)
                return null;
            if (_field.Journal.Read(_seq) is not BaroRecord reading)
            {
                _field.Report.Notice(ErrorCode.Damaged, "The barometer reading " + NumberText.Integer(_seq) + " is damaged and left out.");
                return this;
            }

            if (reading.Role != BaroRole.Point || (_loop != 0 && reading.Loop != _loop) || !_field.Journal.Stands(reading))
                return this;
            return Later(() =>
            {
                BaroTieRecord? tie = _field.BaroLoops.TieOf(reading);
                Work partner = tie?.PartnerId == null ? this : Height(tie.PartnerId, reading, tie.PartnerHpa, this);
                return tie != null && tie.IsRepeat ? partner : Height(reading.Id, reading, Maybe.None, partner);
            });
        }

        private Work Height(string id, BaroRecord reading, double partnerHpa, Work next) => Later(() =>
        {
            BaroResult result = _field.BaroLoops.ReduceStored(reading, partnerHpa);
            return Later(() =>
            {
                _found(id, reading, result);
                return next;
            });
        });
    }
}
