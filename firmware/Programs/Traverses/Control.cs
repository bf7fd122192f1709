using Alidade.Commands;
using Alidade.Instrument;
using Alidade.Numerics;
using Alidade.Storage;
using Alidade.Survey;
using Alidade.Survey.Traverses;

namespace Alidade.Programs.Traverses
{
    /// <summary>Between the job's points and the estimates that the calculations use.</summary>
    internal static class Control
    {
        public static Estimate ToEstimate(Coordinates place) => new()
        {
            North = place.North,
            East = place.East,
            Height = place.Height,
            VarianceNorth = place.VarianceAlong(1, 0),
            VarianceEast = place.VarianceAlong(0, 1),
            Covariance = Maybe.Or(place.Correlation * place.SdNorth * place.SdEast, 0),
            VarianceHeight = Maybe.Or(place.SdHeight * place.SdHeight, 0),
        };

        public static Coordinates ToPlace(Estimate point)
        {
            double sdNorth = Maths.Sqrt(point.VarianceNorth), sdEast = Maths.Sqrt(point.VarianceEast);
            return new Coordinates
            {
                North = point.North,
                East = point.East,
                Height = point.Height,
                SdNorth = sdNorth,
                SdEast = sdEast,
                SdHeight = Maybe.Has(point.Height) ? Maths.Sqrt(point.VarianceHeight) : Maybe.None,
                Correlation = sdNorth * sdEast > 0 ? point.Covariance / (sdNorth * sdEast) : 0,
            };
        }

        /// <summary>The bearing between two points, and its deviation from theirs.</summary>
        public static double Bearing(Coordinates from, Coordinates to, out double sd)
        {
            Position a = new(from.North, from.East), b = new(to.North, to.East);
            double bearing = Plane.Bearing(a, b);
            Angle.SinCos(bearing, out double east, out double north);
            sd = Angle.Atan2(Maths.Sqrt(from.VarianceAlong(-east, north) + to.VarianceAlong(-east, north)), Plane.Distance(a, b));
            return bearing;
        }

        /// <summary>False while stored steps are played again.</summary>
        public static bool IsLive(Step step) => step.Record.Seq == 0;

        /// <summary>
        /// The point that had this name when the step was taken, or null if the name was free. What the run itself stored does
        /// not count, so a step means the same when it is played again.
        /// </summary>
        public static KnownPoint? KnownAt(Fieldwork field, Step step, string id, string source)
        {
            int before = IsLive(step) ? Journal.Newest : step.Record.Seq;
            Record? record = field.Journal.Find(Points.DefiningKinds, RecordKey.OfPoint(id), id, before);
            bool isOfThisRun = record != null && record.Seq > step.Record.Run;
            if (record == null || (record is PointRecord stored && (stored.Source == Points.Provisional
                || (isOfThisRun && stored.Source == source) || (!stored.Place.HasPosition && !Maybe.Has(stored.Place.Height)))))
            {
                return null;
            }

            KnownPoint point = field.Points.From(id, record);
            if (record is ShotRecord && isOfThisRun)
                throw new RefusalException(
                    ErrorCode.Exists, "Point " + id + " was shot during this run, so it is no check. Use another name.");
            if (!point.Place.HasPosition)
                throw new RefusalException(
                    ErrorCode.Exists, "Point " + id + " exists but has no north and east. Use another name.");
            return point;
        }
    }
}
