using Alidade.Instrument;
using Alidade.Networks;

namespace Alidade.Programs.Fixes
{
    /// <summary>Runs an adjustment a step a turn, and reports each residual as it comes, so that none has to be kept.</summary>
    internal sealed class Adjusting : Work
    {
        private readonly Adjustment _adjustment;
        private readonly FigureText? _text;

        public Adjusting(Adjustment adjustment, FigureText? text)
        {
            _adjustment = adjustment;
            _text = text;
        }

        public override Work? Advance()
        {
            bool more = _adjustment.Advance();
            if (_adjustment.Examined != null)
                _text?.Residual(_adjustment.Examined);
            return more ? this : null;
        }
    }
}
