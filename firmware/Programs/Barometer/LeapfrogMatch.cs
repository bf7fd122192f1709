using Alidade.Instrument;
using Alidade.Numerics;
using Alidade.Storage;

namespace Alidade.Programs.Barometer
{
    /// <summary>
    /// Two rovers (§23), which read at the same moments. A point that is stood on at two moments running shows how the weather
    /// changed between them. The first pass checks the pairs and finds the units' offset; the second stores the ties.
    /// </summary>
    internal sealed class LeapfrogMatch
    {
        private readonly TwoRecords _records;
        private Corrector _corrector = null!;
        private BaroOtherRecord? _otherStart;
        private BaroRecord? _lastOwn;
        private BaroOtherRecord? _lastOther;
        private double _lastOtherHpa;
        private bool _isStoring;
        private int _pair;
        private double _seconds;

        // This unit's reading less the other's, side by side: at the start, and at the last pair where they met again.
        private double _startOffset;
        private double _endOffset;
        private int _endPair;
        private double _weather = 1;
        private double _variance;
        private double _handovers;
        private int _warnings;

        public LeapfrogMatch(TwoRecords records)
        {
            _records = records;
        }

        public Work Begin() => Work.Later(() =>
        {
            _corrector = _records.Field.Calibrations.Named(_records.Start.Calibration)
                ?? throw new RefusalException(ErrorCode.Damaged, "The loop's calibration is damaged. Reduce the job with the one in force first.");
            return Next();
        });

        private Work Next() => _records.NextOwn(own => _records.NextOther(other => Work.Later(() => Take(own, other))));

        private Work? Take(BaroRecord? own, BaroOtherRecord? other)
        {
            if (own == null)
                return _isStoring ? Conclude() : BeginStoring();
            if (other == null)
                throw Unpaired(own, "The other unit's record ends before ");
            if (_pair == 0 && (other.Role != BaroRole.Start || other.Id != own.Id))
                throw Unpaired(own, "Both units must begin side by side with baro start at ");
            double step = _pair == 0 ? 0 : Step(own, other);
            _seconds += step;
            _otherStart ??= other;
            double ownHpa = _corrector.Pressure(own.Reading);
            if (!_isStoring && own.Id == other.Id)
            {
                _endOffset = ownHpa - other.Reading.Hpa;
                _startOffset = _pair == 0 ? _endOffset : _startOffset;
                _endPair = _pair;
            }

            double otherHpa = other.Reading.Hpa + _startOffset
                + (_endPair == 0 ? 0 : (_endOffset - _startOffset) * Maths.Min(_pair, _endPair) / _endPair);
            BaroTieRecord? tie = _isStoring && _pair > 0 ? Tie(own, other, ownHpa, otherHpa, step) : null;
            _lastOwn = own;
            _lastOther = other;
            _lastOtherHpa = otherHpa;
            _pair++;
            return tie == null ? Next() : _records.Store(tie, Next);
        }

        private static RefusalException Unpaired(BaroRecord own, string cause) => new(
            ErrorCode.CheckFailed, cause + own.Id + ". Each reading needs one of the other unit at the same moment. Send its whole record again.");

        private double Step(BaroRecord own, BaroOtherRecord other)
        {
            double mine = TwoRecords.Seconds(_lastOwn!, own);
            double theirs = TwoRecords.Seconds(_lastOther!, other);
            if (Maybe.Or(Maths.Abs(mine - theirs), 0) > TwoRecords.TogetherSeconds)
                throw Unpaired(own, "The two units did not read together at ");
            return Maybe.Or(mine, Maybe.Or(theirs, 600));
        }

        private Work BeginStoring()
        {
            _isStoring = true;
            _pair = 0;
            _seconds = 0;
            _records.Rewind();
            return Next();
        }

        private double EarlierHpa(string? id) =>
            id == _lastOwn!.Id ? _corrector.Pressure(_lastOwn.Reading) : id == _lastOther!.Id ? _lastOtherHpa : Maybe.None;

        private BaroTieRecord Tie(BaroRecord own, BaroOtherRecord other, double ownHpa, double otherHpa, double step)
        {
            double byOwn = ownHpa / EarlierHpa(own.Id);
            double byOther = otherHpa / EarlierHpa(other.Id);
            double scatterHpa = BaroErrors.ScatterHpa(own.Reading.Warnings | other.Reading.Warnings);
            _weather *= Maybe.Or(byOwn, Maybe.Or(byOther, 1));
            _variance += 2 * scatterHpa * scatterHpa;
            if (Maybe.Has(byOwn))
            {
                _handovers += own.Id == _lastOwn!.Id ? 0 : -1;
            }
            else if (Maybe.Has(byOther))
            {
                _handovers += other.Id == _lastOwn!.Id ? 1 : 0;
            }
            else
            {
                // Both moved on, so nobody saw what the weather did.
                _variance += BaroErrors.DriftHpa(step) * BaroErrors.DriftHpa(step);
                _warnings |= Warning.Drift;
            }

            // The error of the units' offset adds up each time that one takes over the other's point.
            double warmingHpa = TwoRecords.TemperatureHpa(_otherStart!, other);
            double offsetHpa = _endPair > 0 ? scatterHpa : Maths.Hypot(1.4142 * scatterHpa, warmingHpa);
            _warnings |= other.Reading.Warnings | (_endPair == 0 ? Warning.Unchecked : 0);
            bool partnerIsNew = !Maybe.Has(byOther) && other.Id != own.Id;
            return new BaroTieRecord
            {
                Reading = own.Seq,
                Weather = _weather,
                SdHpa = Maths.Hypot(Maths.Hypot(Maths.Sqrt(_variance), _handovers * offsetHpa), warmingHpa),
                Seconds = (int)_seconds,
                Warnings = _warnings,
                IsLeapfrog = true,
                IsRepeat = Maybe.Has(byOwn),
                PartnerId = partnerIsNew ? other.Id : null,
                PartnerHpa = partnerIsNew ? otherHpa : Maybe.None,
            };
        }

        private Work? Conclude()
        {
            _records.Field.Report.Begin("baro-match").Text("method", "leapfrog").Integer("loop", _records.Start.Seq)
                .Pressure("offset", _startOffset).Pressure("offset_end", _endPair == 0 ? Maybe.None : _endOffset).Integer("tied", _pair - 1)
                .Text("text", _endPair > 0 ? null : "The units were not compared again. Read both side by side at the last point.").End();
            return null;
        }
    }
}
