using Alidade.Commands;
using Alidade.Instrument;
using Alidade.Numerics;
using Alidade.Survey;

namespace Alidade.Programs.Angles
{
    /// <summary>
    /// What the height programs share: a start and an end that may be points of the job. They are looked up only when the
    /// result is wanted, so that a program's steps always play again.
    /// </summary>
    internal abstract class HeightProgram : SightingProgram
    {
        protected const string EndKeys = "?from:name ?to:name ";
        protected const string SightKeys = " ?k:number ?faces:count";

        private double _typedK;

        protected string? FromId { get; private set; }

        protected string? ToId { get; private set; }

        /// <summary>Null for a name that the job does not hold.</summary>
        protected KnownPoint? From { get; private set; }

        protected KnownPoint? To { get; private set; }

        protected double TypedHeight { get; set; }

        protected int Faces { get; private set; }

        protected Numbering Circle { get; private set; }

        protected double K => Maybe.Or(_typedK, Field.Options.Refraction);

        protected double TapeSd => Field.Corrector.Calibration.TapeSd;

        protected double StartHeight => Maybe.Or(TypedHeight, From == null ? Maybe.None : From.Place.Height);

        protected double SdStartHeight => Maybe.Has(TypedHeight) || From == null ? 0 : Maybe.Or(From.Place.SdHeight, 0);

        protected int StartWarnings => Maybe.Has(TypedHeight) || From == null ? 0 : From.Warnings;

        protected double KnownEndHeight => To == null ? Maybe.None : To.Place.Height;

        protected double SdKnownEndHeight => To == null ? 0 : Maybe.Or(To.Place.SdHeight, 0);

        public override void Begin(Arguments values)
        {
            FromId = values.Text("from");
            ToId = values.Text("to");
            TypedHeight = HeightOf(values, "height", Maybe.None);
            _typedK = values.Within("k", -10, 10, Maybe.None);
            Faces = values.Integer("faces", 1, 2, 2);
            Circle = Sights.NumberingOf(values);
        }

        protected static double HeightOf(Arguments values, string key, double fallback) =>
            values.Within(key, -12_000, 12_000, fallback);

        protected static RefusalException NoStartHeight() =>
            Arguments.Missing("The start has no height, so there is none to store. Enter take height= and finish, or cancel.");

        protected void RequireTwoEnds()
        {
            if (FromId != null && FromId == ToId)
                throw new RefusalException(ErrorCode.BadValue, "from= and to= are the same point. Name two.");
        }

        /// <summary>Looks both ends up, a turn each, and goes on with <paramref name="then"/>.</summary>
        protected Work FindEnds(WorkStep then) => Work.Each(2, i =>
        {
            if (i == 0)
                From = FromId == null ? null : Field.Points.Find(FromId);
            else
                To = ToId == null ? null : Field.Points.Find(ToId);
        }).Then(then);

        /// <summary>Solves a leg between the ends, and gives its distance: typed, or else from coordinates.</summary>
        protected double SolveBetweenEnds(HeightLeg leg, double typedDistance)
        {
            double distance = Maybe.Or(typedDistance, leg.TypedDistance);
            double sd = TapeSd;
            if (!Maybe.Has(distance))
            {
                if (From == null || To == null || !From.Place.HasPosition || !To.Place.HasPosition)
                    throw Arguments.Missing(
                        "The job lacks the position of " + FromId + " or " + ToId + ". Enter take distance= and finish.");
                Angle.SinCos(Plane.Bearing(From.Position, To.Position), out double east, out double north);
                distance = Plane.Distance(From.Position, To.Position) / ShotReducer.GridScale(Field.Options, StartHeight);
                sd = Maths.Sqrt(From.Place.VarianceAlong(north, east) + To.Place.VarianceAlong(north, east));
            }

            leg.Solve(distance, sd, K);
            return distance;
        }

        /// <summary>Ends a result record with the height that a rise gives, compared with the one that the end has.</summary>
        protected FoundHeight EndResult(Report report, double rise, double sd, int warnings)
        {
            var found = new FoundHeight(StartHeight + rise, Maths.Hypot(SdStartHeight, sd), warnings | StartWarnings);
            found.EndRecord(report.Length("rise", rise).Length("sd_rise", sd), To, Field);
            return found;
        }

        protected Work StoreEnd(FoundHeight found, string source) => Maybe.Has(found.Height)
            ? JobReduction.After(Field, () => found.Store(Field, ToId!, source))
            : throw NoStartHeight();
    }
}
