using Alidade.Commands;
using Alidade.Hal;
using Alidade.Instrument;
using Alidade.Numerics;
using Alidade.Storage;

namespace Alidade.Protocols
{
    /// <summary>What a client can do, whatever its protocol. Anything it sets is stored as our own commands store it.</summary>
    internal sealed class Remote
    {
        public const string InstrumentName = "Alidade";

        private const int ShotKinds = (1 << RecordKind.Shot) | (1 << RecordKind.ShotToKnown);

        // A staff's width at 50 m. Turned further than this, the telescope is on something else.
        private const double SameTargetDegrees = 3.0 / 60;

        private readonly CommandRunner _runner;
        private readonly Signals _signals;
        private int _clearedSeq;
        private int _clearedJob;

        public Remote(CommandRunner runner, Signals signals)
        {
            _runner = runner;
            _signals = signals;
            Field = runner.Field;
            Station = new RemoteStation(Field);
        }

        public Fieldwork Field { get; }

        public RemoteStation Station { get; }

        /// <summary>In metres, for the shots that a client's distance makes.</summary>
        public double TargetHeight { get; private set; }

        /// <summary>The name for the next such shot. Without one the names count up.</summary>
        public string? NextName { get; set; }

        public static RefusalException BadValue(string what) => new(ErrorCode.BadValue, "The client sent a bad " + what + ".");

        public void Beep(bool isAlarm)
        {
            if (isAlarm)
                _signals.Refused(Field.Board.Clock.UptimeMs);
            else
                _signals.Stored(Field.Board.Clock.UptimeMs);
        }

        public void SetTargetHeight(double metres) =>
            TargetHeight = Maths.Abs(metres) <= 1000 ? metres : throw BadValue("target height");

        public Work Run(string command) => Work.Later(() => _runner.Dispatch(Request.Parse(command)));

        public Work ReadAngles(SightingTaken then)
        {
            var burst = new AngleBurst(Field.Sensors);
            return burst.Then(() =>
            {
                Observation sight = Field.Corrector.Correct(burst.Reading);
                Field.RequireLevel(sight);
                Setup? setup = Field.Setups.Current;
                int warnings = sight.Warnings | (setup == null ? 0
                    : setup.Warnings | (setup.WasKnockedBefore(sight) ? Warning.Knocked : 0));
                var sighting = new Sighting(sight, setup == null ? Maybe.None : setup.BearingOf(sight), warnings);
                return Work.Later(() => then(sighting));
            });
        }

        /// <summary>The last shot while the telescope still points at it, and otherwise the angles alone.</summary>
        public Work ReadWithDistance(SightingTaken then) => ReadAngles(now =>
        {
            if (Field.Journal.Find(ShotKinds, RecordKey.Any, null, Journal.Newest) is not ShotRecord shot
                || !shot.HasDistance || shot.Setup != Field.Setups.CurrentNumber
                || (shot.Seq <= _clearedSeq && _clearedJob == Field.Jobs.OpenNumber))
            {
                return Work.Later(() => then(now));
            }

            return Work.Later(() =>
            {
                ShotResult result = Field.Points.Reduce(shot);
                Sighting answer = result.Sight != null && Maybe.Has(result.Slope)
                    && IsSameTarget(now.Sight, result.Sight, shot.Reading.Noise)
                    ? new Sighting(result.Sight, result.Bearing, result.Warnings) { Shot = shot, Result = result }
                    : now;
                return Work.Later(() => then(answer));
            });
        });

        public void ClearDistance()
        {
            _clearedSeq = Field.Journal.LastSeq;
            _clearedJob = Field.Jobs.OpenNumber;
        }

        /// <summary>Makes the horizontal circle show this reading, in whichever face the telescope is.</summary>
        public Work Orient(double hzDegrees)
        {
            if (Maths.Abs(hzDegrees) > 360.001)
                throw BadValue("orientation");
            return ReadAngles(now =>
            {
                double bearing = Angle.Wrap360(now.Sight.IsFaceTwo ? hzDegrees - 180 : hzDegrees);
                return Station.Around(Run("backsight bearing=" + ValueText.Plain(bearing) + "d"));
            });
        }

        /// <summary>Stores a shot whose <paramref name="key"/>, slope or distance, was measured by other means.</summary>
        public Work Shoot(string key, double metres, double targetHeight)
        {
            if (metres < 0.01 || metres > 100_000 || Maths.Abs(targetHeight) > 1000)
                throw BadValue("distance or height offset");
            string command = "shot " + key + "=" + ValueText.Plain(metres) + "m target=" + ValueText.Plain(targetHeight) + "m"
                + (NextName == null ? "" : " id=" + Request.Quoted(NextName));

            // The distance before must not pass for this one if it fails. Nor may a dead sensor leave a station behind.
            ClearDistance();
            return ReadAngles(_ => Station.Ensure()).Then(() => Run(command)).Then(() =>
            {
                NextName = null;
                return null;
            });
        }

        private static bool IsSameTarget(Observation now, Observation then, double noise) => now.IsFaceTwo == then.IsFaceTwo
            && Maths.Hypot(Angle.Wrap180(now.Direction - then.Direction), now.Zenith - then.Zenith) < SameTargetDegrees
            + (5 * noise);
    }
}
