using Alidade.Instrument;
using Alidade.Numerics;
using Alidade.Storage;

namespace Alidade.Programs.Barometer
{
    internal delegate Work? OwnRead(BaroRecord? reading);

    internal delegate Work? OtherRead(BaroOtherRecord? reading);

    /// <summary>A loop of this unit and the record last taken in from the other, each read in order from flash, one reading a turn.</summary>
    internal sealed class TwoRecords
    {
        /// <summary>Two readings that people take on a signal are no further apart than this.</summary>
        public const int TogetherSeconds = 120;

        private readonly int _batch;
        private int _ownSeq;
        private int _otherSeq;

        public TwoRecords(Fieldwork field, int loop)
        {
            Field = field;
            if (loop == 0)
                loop = field.BaroLoops.LastLoop(RecordKind.Baro);
            if (field.Journal.Read(loop) is not BaroRecord start || start.Role != BaroRole.Start)
                throw new RefusalException(ErrorCode.NotFound, "There is no such loop. Take loop= from baro list, or begin one with baro start.");
            if (field.Journal.Latest(RecordKind.BaroOther) is not BaroOtherRecord last)
                throw new RefusalException(ErrorCode.NotReady, "Enter baro send on the other unit, and send its lines to this one first.");
            Start = start;
            OtherIsBase = last.Role >= BaroRole.Base;
            _batch = last.Batch;
            Rewind();
        }

        public Fieldwork Field { get; }

        public BaroRecord Start { get; }

        public bool OtherIsBase { get; }

        public static double Seconds(BaroRecord first, BaroRecord second) =>
            BaroErrors.SecondsBetween(first.Reading, first.Time, second.Reading, second.Time);

        /// <summary>Negative if the second is the earlier.</summary>
        public static double Seconds(BaroOtherRecord first, BaroOtherRecord second) => first.Seq <= second.Seq
            ? BaroErrors.SecondsBetween(first.Reading, first.Time, second.Reading, second.Time)
            : -Seconds(second, first);

        /// <summary>What the other unit's temperature term may have added between two of its readings.</summary>
        public static double TemperatureHpa(BaroOtherRecord first, BaroOtherRecord second) => BaroErrors.TemperatureHpa(
            (second.Reading.Warnings & Warning.Uncalibrated) == 0, second.Reading.DieCelsius - first.Reading.DieCelsius);

        public void Rewind()
        {
            _ownSeq = Start.Seq - 1;
            _otherSeq = _batch - 1;
        }

        /// <summary>Gives the loop's next reading, or null after its last.</summary>
        public Work NextOwn(OwnRead then) => Work.Later(() =>
        {
            int seq = Field.Journal.Next(1 << RecordKind.Baro, _ownSeq);
            if (seq == 0)
                return then(null);
            _ownSeq = seq;
            return Field.Journal.Read(seq) is BaroRecord reading && reading.Loop == Start.Seq && Field.Journal.Stands(reading)
                ? Work.Later(() => then(reading))
                : NextOwn(then);
        });

        public Work NextOther(OtherRead then) => Work.Later(() =>
        {
            int seq = Field.Journal.Next(1 << RecordKind.BaroOther, _otherSeq);
            if (seq == 0)
                return then(null);
            _otherSeq = seq;
            return Field.Journal.Read(seq) is BaroOtherRecord reading ? then(reading) : NextOther(then);
        });

        public Work Store(BaroTieRecord tie, WorkStep then) => Work.Later(() =>
        {
            Field.Logbook.Store(tie);
            return Work.Later(then);
        });
    }
}
