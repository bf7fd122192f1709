using Alidade.Numerics;
using Alidade.Storage;

namespace Alidade.Instrument
{
    /// <summary>The job's barometer loops. Each height is derived from the raw readings when it is asked for.</summary>
    public sealed class BaroLoops
    {
        private readonly Fieldwork _field;

        internal BaroLoops(Fieldwork field)
        {
            _field = field;
        }

        /// <summary>The start of the loop that is not yet closed, if there is one.</summary>
        public BaroRecord? OpenLoop()
        {
            BaroRecord? last = Last(RecordKind.Baro);
            return last != null && last.Role != BaroRole.Close ? _field.Journal.Read(last.Loop) as BaroRecord : null;
        }

        /// <summary>The newest reading of a loop or of a base's log, by its kind. One damaged record is passed over.</summary>
        public BaroRecord? Last(int kind)
        {
            Record? last = _field.Journal.Latest(kind);
            if (last is LostRecord)
                last = _field.Journal.Find(1 << kind, RecordKey.Any, null, last.Seq);
            return last as BaroRecord;
        }

        /// <summary>The seq that begins the newest loop or log, or zero.</summary>
        public int LastLoop(int kind) => Last(kind) is BaroRecord last ? last.Loop : 0;

        public BaroRecord? CloseOf(int loop) =>
            _field.Journal.Find(1 << RecordKind.Baro, RecordKey.OfOwner(loop), null, Journal.Newest) is BaroRecord close
            && close.Role == BaroRole.Close && close.Loop == loop ? close : null;

        /// <summary>What a second unit says of the weather at this reading, if its record reaches there.</summary>
        public BaroTieRecord? TieOf(BaroRecord reading) => reading.Seq != 0
            && _field.Journal.Find(1 << RecordKind.BaroTie, RecordKey.OfOwner(reading.Seq), null, Journal.Newest) is BaroTieRecord tie
            && Maybe.Has(tie.Weather) ? tie : null;

        public BaroResult Reduce(BaroRecord reading) => Reduce(reading, Maybe.None);

        public BaroResult ReduceStored(BaroRecord reading) => ReduceStored(reading, Maybe.None);

        /// <summary>With <paramref name="partnerHpa"/>, the height of the point where the other rover stood at this reading.</summary>
        public BaroResult ReduceStored(BaroRecord reading, double partnerHpa)
        {
            try
            {
                return Reduce(reading, partnerHpa);
            }
            catch (RefusalException)
            {
                // It had an answer when it was stored, but has none with a later calibration. The job must still list.
                return new BaroResult { Warnings = Warning.Suspect };
            }
        }

        private BaroResult Reduce(BaroRecord reading, double partnerHpa)
        {
            var result = new BaroResult { Warnings = reading.Reading.Warnings };
            Corrector? corrector = _field.Calibrations.Named(reading.Calibration);
            if (corrector == null)
            {
                result.Warnings |= Warning.CalibrationLost;
                return result;
            }

            result.Hpa = Maybe.Or(partnerHpa, corrector.Pressure(reading.Reading));
            result.Warnings |= corrector.PressureWarnings(reading.Reading);
            if (reading.Role != BaroRole.Point && reading.Role != BaroRole.Close)
            {
                result.Height = reading.KnownHeight;
                return result;
            }

            if (_field.Journal.Read(reading.Loop) is not BaroRecord start)
            {
                result.Warnings |= Warning.StationLost;
                return result;
            }

            var levelling = new BaroLevelling(start, corrector, _field.Options.Latitude);
            if (reading.Role == BaroRole.Close)
            {
                levelling.Close(result, reading);
                return result;
            }

            BaroRecord? close = CloseOf(reading.Loop);
            BaroTieRecord? tie = TieOf(reading);
            BaroTieRecord? closeTie = tie == null || close == null ? null : TieOf(close);
            levelling.Level(result, reading, tie, tie != null && closeTie == null ? null : close, closeTie);
            return result;
        }
    }
}
