using Alidade.Numerics;
using Alidade.Storage;
using Alidade.Survey;

namespace Alidade.Instrument
{
    /// <summary>
    /// Does what a <see cref="MoveRecord"/> says. Whatever still rests on a record older than the move gets a moved copy, so it
    /// can start again after a power cut and move nothing twice. Shots follow their stations.
    /// </summary>
    public sealed class JobMove : Work
    {
        private const int MovedKinds =
            (1 << RecordKind.Point) | Setups.StationKinds | (1 << RecordKind.Backsight) | (1 << RecordKind.Photo);

        private readonly Fieldwork _field;
        private readonly MoveRecord _move;
        private readonly Similarity _similarity;
        private int _seq;

        private JobMove(Fieldwork field, MoveRecord move)
        {
            _field = field;
            _move = move;
            _similarity = new Similarity(
                new Position(move.FromNorth, move.FromEast), new Position(move.ToNorth, move.ToEast), move.Rotation, move.Scale);
        }

        public override int Percent => _seq * 100 / _move.Seq;

        /// <summary>Once the move's record is on flash the job will be moved, if need be by the next start-up.</summary>
        public static Work Begin(Fieldwork field, MoveRecord move)
        {
            field.Logbook.Store(new ReduceRecord());
            field.IsStale = true;
            return Later(() =>
            {
                field.Logbook.Store(move);
                return JobReduction.Resume(field);
            });
        }

        /// <summary>The move that no finished reduction follows, if there is one.</summary>
        internal static JobMove? Unfinished(Fieldwork field)
        {
            if (field.Journal.Latest(RecordKind.Move) is not MoveRecord move)
                return null;
            const int Reduce = 1 << RecordKind.Reduce;
            for (int seq = field.Journal.Next(Reduce, move.Seq); seq != 0; seq = field.Journal.Next(Reduce, seq))
            {
                if (field.Journal.Read(seq) is ReduceRecord reduce && reduce.IsDone)
                    return null;
            }

            return new JobMove(field, move);
        }

        public override Work? Advance()
        {
            _seq = _field.Journal.Next(MovedKinds, _seq);
            if (_seq == 0 || _seq > _move.Seq)
                return Later(Rescale);

            Record record = _field.Journal.Read(_seq);
            if (record is LostRecord || _move.Keeps(_seq))
                return this;
            int rivals =
                record is PointRecord ? Points.DefiningKinds : record is StationRecord ? Setups.StationKinds : 1 << record.Kind;
            Record? newest = _field.Journal.Find(rivals, record.Key, record.Name, Journal.Newest);
            return newest == null || newest.Seq != _seq ? this : Soon(() => StoreMoved(record));
        }

        private JobMove StoreMoved(Record record)
        {
            if (record is PointRecord point && Move(point.Place))
            {
                _field.Logbook.Store(point);
            }
            else if (record is StationRecord station && Move(station.Place))
            {
                station.IsFix = true;
                _field.Setups.Store(station);
            }
            else if (record is BacksightRecord backsight)
            {
                backsight.Orientation = Angle.Wrap360(backsight.Orientation + _move.Rotation);
                backsight.TypedBearing = Angle.Wrap360(backsight.TypedBearing + _move.Rotation);
                _field.Setups.Store(backsight);
            }
            else if (record is PhotoRecord photo && Maybe.Has(photo.TypedBearing))
            {
                photo.TypedBearing = Angle.Wrap360(photo.TypedBearing + _move.Rotation);
                _field.Logbook.Store(photo);
            }

            return this;
        }

        private bool Move(Coordinates place)
        {
            if (!place.HasPosition)
            {
                place.Height += _move.Lift;
                return Maybe.Has(place.Height);
            }

            var local = new Position(place.North, place.East);
            if (_similarity.IsOnGrid(local))
                return false;
            Position grid = _similarity.Apply(local);
            place.North = grid.North;
            place.East = grid.East;
            place.Height += _move.Lift;
            if (Maybe.Has(place.SdNorth + place.SdEast))
                TurnErrors(place);
            return true;
        }

        private void TurnErrors(Coordinates place)
        {
            Angle.SinCos(_move.Rotation, out double sin, out double cos);
            double north = place.VarianceAlong(cos, -sin);
            double east = place.VarianceAlong(sin, cos);
            double covariance = (place.VarianceAlong(cos + sin, cos - sin) - north - east) / 2;
            place.SdNorth = Maths.Sqrt(north);
            place.SdEast = Maths.Sqrt(east);
            place.Correlation = north * east > 0 ? covariance / (place.SdNorth * place.SdEast) : 0;
        }

        private Work? Rescale()
        {
            if (_field.Options.Seq > _move.Seq)
                return null;
            var options = new OptionsRecord();
            options.Unpack(_field.Options.Pack());
            options.Scale = _move.JobScale;
            if (!options.HasSameFieldsAs(_field.Options))
                _field.Change(options);
            return null;
        }
    }
}
