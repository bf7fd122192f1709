using Alidade.Commands;
using Alidade.Instrument;
using Alidade.Numerics;
using Alidade.Storage;

namespace Alidade.Programs.Barometer
{
    /// <summary>Reads the barometer at an interval, unattended. The job's last such record says whether it is on, so a restart goes on.</summary>
    internal sealed class BaseLogger
    {
        private const int RetryMs = 60_000;

        private int _generation = -1;
        private int _log;
        private int _intervalSeconds;
        private long _dueMs;

        public Work Begin(Call call) =>
            Read(call.Field, BaroRole.Base, 0, (int)Maths.Round(60 * call.Args.Within("minutes", 1, 60, 10)));

        public Work Mark(Call call) => Add(call.Field, BaroRole.Mark);

        public Work Stop(Call call) => Add(call.Field, BaroRole.Stop);

        public Work? Due(Fieldwork field)
        {
            Recall(field);
            if (_log == 0 || field.Board.Clock.UptimeMs < _dueMs)
                return null;

            // A reading that is refused, as in a gust, is tried again soon.
            _dueMs = field.Board.Clock.UptimeMs + RetryMs;
            return Work.Later(() => Read(field, BaroRole.Log, _log, _intervalSeconds));
        }

        private void Recall(Fieldwork field)
        {
            if (_generation == field.Journal.Generation)
                return;
            _generation = field.Journal.Generation;
            BaroRecord? last = field.BaroLoops.Last(RecordKind.BaroBase);
            _log = last == null || last.Role == BaroRole.Stop ? 0 : last.Loop;
            _intervalSeconds = last == null ? 0 : last.IntervalSeconds;
            _dueMs = 0;
        }

        private Work Add(Fieldwork field, BaroRole role)
        {
            Recall(field);
            if (_log == 0)
                throw new RefusalException(ErrorCode.NotReady, "This unit is not logging as a base. Enter baro base first.");
            return Read(field, role, _log, _intervalSeconds);
        }

        private Work Read(Fieldwork field, BaroRole role, int log, int intervalSeconds)
        {
            var burst = new PressureBurst(field.Sensors, field.PowerOn);
            var record = new BaroRecord { Role = role, Loop = log, IntervalSeconds = intervalSeconds, Reading = burst.Reading };
            long begunMs = field.Board.Clock.UptimeMs;
            return burst.Then(() =>
            {
                record.Time = field.UtcSeconds;
                return BaroCommands.Store(field, record);
            }).Then(() =>
            {
                _generation = field.Journal.Generation;
                _log = role == BaroRole.Stop ? 0 : record.Loop;
                _intervalSeconds = intervalSeconds;
                if (role != BaroRole.Mark)
                    _dueMs = begunMs + (1000L * intervalSeconds);
                return null;
            });
        }
    }
}
