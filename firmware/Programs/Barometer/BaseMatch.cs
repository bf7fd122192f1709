using Alidade.Commands;
using Alidade.Instrument;
using Alidade.Numerics;
using Alidade.Storage;

namespace Alidade.Programs.Barometer
{
    /// <summary>
    /// Base and rover (§23): lines up the two clocks, then ties each reading of the loop to the base's pressure at that moment.
    /// Times count from the start and its mark. After a power cut they count back from the close and its mark.
    /// </summary>
    internal sealed class BaseMatch
    {
        private const int LargestClockGapSeconds = 1800;

        // How long the base's first and last readings are taken to hold beyond its record.
        private const int HoldSeconds = 900;

        private readonly TwoRecords _records;
        private readonly BaroRecord _start;
        private readonly int _chosenMark;
        private readonly double _typedAhead;
        private BaroRecord? _close;
        private BaroOtherRecord? _startMark;
        private BaroOtherRecord? _endMark;
        private int _marks;
        private int _warnings;
        private double _duration = Maybe.None;
        private double _misfit = Maybe.None;

        // The base's readings on either side of the rover's.
        private BaroOtherRecord? _earlier;
        private BaroOtherRecord? _later;
        private BaroOtherRecord? _atStart;
        private bool _isAtEnd;
        private double _startHpa;
        private double _startSdHpa;
        private int _tied;
        private int _untied;

        public BaseMatch(TwoRecords records, Arguments args)
        {
            _records = records;
            _start = records.Start;
            _chosenMark = args.Integer("mark", 0);
            _typedAhead = args.Number("ahead");
            if (_chosenMark != 0 && Maybe.Has(_typedAhead))
                throw new RefusalException(ErrorCode.BadValue, "Give mark= or ahead=, not both.");
        }

        public Work Begin() => Work.Later(() =>
        {
            _close = _records.Field.BaroLoops.CloseOf(_start.Seq);
            return _records.NextOther(FindMarks);
        });

        private static RefusalException Unaligned(string advice) => new(ErrorCode.NotReady, advice);

        private double Ahead(BaroOtherRecord mark) => mark.Time == 0 || _start.Time == 0 ? Maybe.None : mark.Time - _start.Time;

        private Work? FindMarks(BaroOtherRecord? reading)
        {
            if (reading == null)
                return Align();
            if (reading.Role == BaroRole.Mark && !Maybe.Has(_typedAhead))
            {
                _marks++;
                bool isStart = _chosenMark != 0 ? _marks == _chosenMark
                    : _startMark == null || Maybe.Or(Maths.Abs(Ahead(_startMark)) - Maths.Abs(Ahead(reading)), 0) > 0;
                if (isStart && (_chosenMark != 0 || _startMark == null || !FitsClose(reading)))
                {
                    _startMark = reading;
                    _endMark = null;
                }
                else if (_startMark != null)
                {
                    _endMark ??= reading;
                }
            }

            return _records.NextOther(FindMarks);
        }

        // With clocks that differ by half the loop's time, the closing mark is the nearer to the start.
        private bool FitsClose(BaroOtherRecord mark) => _close != null && _endMark == null
            && Maybe.Or(Maths.Abs(Ahead(_startMark!)), double.MaxValue) <= LargestClockGapSeconds
            && Maybe.Or(Maths.Abs(TwoRecords.Seconds(_startMark!, mark) - TwoRecords.Seconds(_start, _close)), double.MaxValue) <= 30;

        private Work Align()
        {
            _duration = _close == null ? Maybe.None : TwoRecords.Seconds(_start, _close);
            if (Maybe.Has(_typedAhead))
            {
                if (_start.Time == 0)
                    throw Unaligned("This unit's clock was not set at the start, so ahead= cannot line up the clocks. Use the base's marks.");
            }
            else if (_startMark == null)
            {
                throw Unaligned(_marks > 0 ? "The base's record has no such mark. Count its marks from 1."
                    : "The base's record has no mark. Compare the two clocks, and add ahead= with the seconds that the base's is ahead.");
            }
            else
            {
                CheckMarks(_startMark);
            }

            _records.Rewind();
            return _records.NextOwn(Tie);
        }

        private void CheckMarks(BaroOtherRecord startMark)
        {
            double between = _endMark == null || _close == null ? Maybe.None : TwoRecords.Seconds(startMark, _endMark);
            _misfit = between - _duration;
            bool misfits = Maybe.Or(Maths.Abs(_misfit), 0) > TwoRecords.TogetherSeconds;
            bool isSure = Maybe.Has(Ahead(startMark)) ? Maths.Abs(Ahead(startMark)) <= LargestClockGapSeconds : _marks <= 2 && !misfits;
            if (_chosenMark == 0 && !isSure && !(Maybe.Has(_misfit) && !misfits && _marks == 2))
                throw Unaligned("It is not clear which of the base's marks was read at this loop's start. Add mark=, counting from 1.");
            if (misfits)
                _endMark = null;

            // Only a second mark shows that the first was read at this loop's start.
            _warnings = misfits || !Maybe.Has(_misfit) ? Warning.Unchecked : 0;
            _duration = Maybe.Or(_duration, between);
        }

        private double SecondsOf(BaroOtherRecord reading) => _startMark == null
            ? (reading.Time == 0 ? Maybe.None : reading.Time - _typedAhead - _start.Time)
            : Maybe.Or(TwoRecords.Seconds(_startMark, reading), _endMark == null ? Maybe.None : _duration + TwoRecords.Seconds(_endMark, reading));

        private Work? Tie(BaroRecord? reading)
        {
            if (reading == null)
                return Conclude();
            double seconds = Maybe.Or(
                TwoRecords.Seconds(_start, reading), _close == null ? Maybe.None : _duration - TwoRecords.Seconds(reading, _close));
            if (Maybe.Has(seconds) && !_isAtEnd && (_later == null || SecondsOf(_later) < seconds))
            {
                return _records.NextOther(next =>
                {
                    _isAtEnd = next == null;
                    if (next != null && Maybe.Has(SecondsOf(next)))
                    {
                        _earlier = _later;
                        _later = next;
                    }

                    return Tie(reading);
                });
            }

            double hpa = BaseHpa(seconds, out double sdHpa);
            if (reading.Role == BaroRole.Start)
            {
                if (!Maybe.Has(hpa))
                    throw Unaligned("The base's record does not reach this loop's start. Check ahead=, or send the right record.");
                _startHpa = hpa;
                _startSdHpa = sdHpa;
                _atStart = _later;
                return _records.NextOwn(Tie);
            }

            var tie = new BaroTieRecord { Reading = reading.Seq };
            if (Maybe.Has(hpa))
            {
                tie.Weather = hpa / _startHpa;
                tie.Seconds = (int)seconds;
                tie.SdHpa = Maths.Hypot(Maths.Hypot(sdHpa, _startSdHpa), TwoRecords.TemperatureHpa(_atStart!, _later!));
                tie.Warnings = _later!.Reading.Warnings | _warnings;
                _tied++;
            }
            else
            {
                _untied++;
            }

            return _records.Store(tie, () => _records.NextOwn(Tie));
        }

        private double BaseHpa(double seconds, out double sdHpa)
        {
            sdHpa = Maybe.None;
            if (_later == null || !Maybe.Has(seconds))
                return Maybe.None;
            double before = SecondsOf(_later) - seconds;
            double after = _earlier == null ? -1 : seconds - SecondsOf(_earlier);
            double scatterHpa = BaroErrors.ScatterHpa(_later.Reading.Warnings);
            if (before > 0 && after >= 0)
            {
                sdHpa = Maths.Hypot(scatterHpa, BaroErrors.WanderHpa(after, before));
                return _later.Reading.Hpa + ((_earlier!.Reading.Hpa - _later.Reading.Hpa) * before / (after + before));
            }

            sdHpa = Maths.Hypot(scatterHpa, Maths.Hypot(BaroErrors.WalkHpa(before), BaroErrors.DriftHpa(before)));
            return Maths.Abs(before) <= HoldSeconds ? _later.Reading.Hpa : Maybe.None;
        }

        private Work? Conclude()
        {
            _records.Field.Report.Begin("baro-match").Text("method", "base").Integer("loop", _start.Seq)
                .Number("ahead", _startMark == null ? _typedAhead : Ahead(_startMark), 0).Number("clock_misfit", _misfit, 0)
                .Pressure("offset", _records.Field.BaroLoops.ReduceStored(_start).Hpa - _startHpa)
                .Integer("tied", _tied).Integer("untied", _untied)
                .Text("text", _untied == 0 ? null : "The base's record does not reach every reading. Those are reduced without it.")
                .Warnings(_warnings).End();
            return null;
        }
    }
}
