using Alidade.Numerics;
using Alidade.Storage;

namespace Alidade.Instrument
{
    /// <summary>The job's points. Each is looked up on flash when it is wanted, so their number costs no memory.</summary>
    public sealed class Points
    {
        public const int DefiningKinds = (1 << RecordKind.Point) | (1 << RecordKind.Shot);

        /// <summary>The source of a point that a program's step stored for the time being. Undo takes it back with that step.</summary>
        public const string Provisional = "provisional";

        // Warnings about one pointing that say nothing about the points built on it.
        private const int PassingWarnings = Warning.BatteryLow | Warning.Stale | Warning.Differs | Warning.NoTarget;

        private readonly Fieldwork _field;
        private string[]? _readyIds;
        private KnownPoint?[]? _ready;

        internal Points(Fieldwork field)
        {
            _field = field;
        }

        public static RefusalException NotFound(string id) =>
            new(ErrorCode.NotFound, "There is no point " + id + " in this job. See point list, or enter it with point add.");

        public static RefusalException Unplaced(KnownPoint point)
        {
            bool lost = (point.Warnings & (Warning.Damaged | Warning.StationLost | Warning.CalibrationLost)) != 0;
            return new RefusalException(
                lost ? ErrorCode.Damaged : ErrorCode.NotReady,
                "Point " + point.Id + " has no north and east" + (lost ? ", because a record is damaged" : "")
                    + ". Enter it again, or orient the station it was shot from.");
        }

        /// <summary>The newest record that gives this name coordinates; a <see cref="LostRecord"/> if that is damaged.</summary>
        public Record? Definition(string id)
        {
            Record? record = _field.Journal.Find(DefiningKinds, RecordKey.OfPoint(id), id, Journal.Newest);
            if (record is PointRecord point && !point.Place.HasPosition && !Maybe.Has(point.Place.Height))
                return null;
            return record;
        }

        /// <summary>Null if the job has no such point. One whose records are damaged has a warning and no coordinates.</summary>
        public KnownPoint? Find(string id)
        {
            for (int i = 0; _readyIds != null && i < _readyIds.Length; i++)
            {
                if (_readyIds[i] != id)
                    continue;

                // Callers change what they are given, so each is handed out once.
                _readyIds[i] = "";
                return _ready![i];
            }

            Record? definition = Definition(id);
            return definition == null ? null : Complete(From(id, definition));
        }

        /// <summary>
        /// Does a step that finds these points and stores none. In a large job two lookups are too long for one turn, so
        /// several are made beforehand, one a turn.
        /// </summary>
        public Work? WithReady(string[] ids, WorkStep step)
        {
            if (ids.Length < 2)
                return step();
            var found = new KnownPoint?[ids.Length];
            return Work.Each(ids.Length, i => found[i] = Find(ids[i])).Then(() =>
            {
                _readyIds = ids;
                _ready = found;
                try
                {
                    return step();
                }
                finally
                {
                    _readyIds = null;
                    _ready = null;
                }
            });
        }

        /// <summary>The point, which is sure to have north and east.</summary>
        public KnownPoint Require(string id)
        {
            KnownPoint point = Find(id) ?? throw NotFound(id);
            return point.Place.HasPosition ? point : throw Unplaced(point);
        }

        /// <summary>Stores a typed or computed point. If stations may stand on it, do this inside a <see cref="JobReduction"/>.</summary>
        public void Store(string id, Coordinates place, string? code, string? source, int warnings) =>
            _field.Logbook.Store(new PointRecord { Id = id, Place = place, Code = code, Source = source, Warnings = warnings });

        /// <summary>The point as one defining record gives it, without a height from a later sight.</summary>
        public KnownPoint From(string id, Record definition)
        {
            var point = new KnownPoint
            {
                Id = id,
                Seq = definition.Seq,
                Warnings = definition.InDoubt || definition is LostRecord ? Warning.Damaged : 0
            };
            if (definition is PointRecord stored)
            {
                point.Place = stored.Place;
                point.Code = stored.Code;
                point.Source = stored.Source ?? point.Source;
                point.Warnings |= stored.Warnings;
            }
            else if (definition is ShotRecord shot)
            {
                point.Shot = ReduceStored(shot, null);
                point.Place = point.Shot.Place;
                point.Code = shot.Code;
                point.Source = "shot";
                point.Setup = shot.Setup;
                point.Warnings |= point.Shot.Warnings & ~PassingWarnings;
            }

            return point;
        }

        /// <summary>Gives a point that has no height the one from the newest sight to it.</summary>
        public KnownPoint Complete(KnownPoint point)
        {
            if (Maybe.Has(point.Place.Height) || !point.Place.HasPosition)
                return point;
            Record? sight = _field.Journal.Find(1 << RecordKind.ShotToKnown, RecordKey.OfHeight(point.Id), point.Id, Journal.Newest);
            if (sight != null && (sight is LostRecord || sight.InDoubt))
                point.Warnings |= Warning.Damaged;
            if (sight is ShotRecord shot)
            {
                ShotResult result = ReduceStored(shot, point.Place);
                point.Place.Height = result.Place.Height;
                point.Place.SdHeight = result.Place.SdHeight;
                point.Warnings |= result.Warnings & ~(Warning.BatteryLow | Warning.Stale | Warning.Unoriented);
            }

            return point;
        }

        /// <summary>What a stored shot gives with today's stations, points and calibration.</summary>
        public ShotResult Reduce(ShotRecord shot)
        {
            Record? definition = shot.Kind == RecordKind.ShotToKnown ? Definition(shot.Id) : null;
            return ReduceStored(shot, definition == null ? null : From(shot.Id, definition).Place);
        }

        private ShotResult ReduceStored(ShotRecord shot, Coordinates? known)
        {
            try
            {
                return ShotReducer.Reduce(shot, _field.Setups.Get(shot.Setup), _field.Calibrations.Named(shot.Calibration), _field.Options, known);
            }
            catch (RefusalException)
            {
                // It had an answer when it was stored, but has none with a later calibration. The rest of the job must still list.
                return new ShotResult { Warnings = Warning.Suspect };
            }
        }
    }
}
