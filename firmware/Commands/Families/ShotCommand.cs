using Alidade.Instrument;
using Alidade.Numerics;
using Alidade.Storage;

namespace Alidade.Commands
{
    /// <summary>One shot: name it, read the circles, reduce it, store it.</summary>
    public sealed class ShotCommand
    {
        /// <summary>The ways to give a sight's length.</summary>
        public const string LengthKeys = "?upper:length ?middle:length ?lower:length ?distance:length ?slope:length ?target:length";

        private const double LongestStaffMetres = 30;
        private const double LongestSightMetres = 100_000;

        private readonly Call _call;
        private readonly Fieldwork _field;
        private readonly ShotRecord _shot;
        private readonly Setup _setup;
        private Coordinates? _known;

        private ShotCommand(Call call)
        {
            _call = call;
            _field = call.Field;
            _shot = FromValues(call.Args, _field.Settings.MiddleReset);
            _setup = _field.Setups.Require();
            _shot.Setup = _setup.Number;
            _shot.Id = call.Args.Text("id") ?? _field.Names.Suggestion;
            _shot.Code = call.Args.Text("code");
        }

        public static Command[] All() => new Command[]
        {
            new(
                "shot",
                "?id:name ?code:name " + LengthKeys + " ?force:flag" + Measuring.ManualCircles,
                "Measure a point: by three hair readings, by a typed distance, or by angles alone",
                call => Work.Later(new ShotCommand(call).Name)),
        };

        /// <summary>A shot that holds the typed values of <see cref="LengthKeys"/>, checked.</summary>
        public static ShotRecord FromValues(Arguments args, bool middleReset)
        {
            var shot = new ShotRecord
            {
                Upper = args.Within("upper", -LongestStaffMetres, LongestStaffMetres, Maybe.None),
                Middle = args.Within("middle", -LongestStaffMetres, LongestStaffMetres, Maybe.None),
                Lower = args.Within("lower", -LongestStaffMetres, LongestStaffMetres, Maybe.None),
                TypedDistance = args.Within("distance", 0.01, LongestSightMetres, Maybe.None),
                TypedSlope = args.Within("slope", 0.01, LongestSightMetres, Maybe.None),
                TargetHeight = args.Within("target", -1000, 1000, Maybe.None),
            };
            int hairs = Count(shot.Upper) + Count(shot.Middle) + Count(shot.Lower);
            if (hairs != 0 && hairs != 3)
                throw Arguments.Missing("Give all three hair readings: upper=, middle= and lower=.");
            if ((hairs / 3) + Count(shot.TypedDistance) + Count(shot.TypedSlope) > 1)
                throw new RefusalException(ErrorCode.BadValue, "Give the hair readings, or distance=, or slope=, but only one of them.");
            if (hairs == 3 && Maybe.Has(shot.TargetHeight))
                throw new RefusalException(ErrorCode.BadValue, "Leave out target=: the middle hair is the target's height.");
            if (hairs == 3 && shot.Upper - shot.Lower < 0.0005)
                throw new RefusalException(ErrorCode.BadValue, "upper= must be greater than lower=. Read the staff again.");
            shot.MiddleReset = hairs == 3 && middleReset;
            return shot;
        }

        /// <summary>Refuses hair readings that disagree, unless the user insists.</summary>
        public static void CheckMiddleHair(double offMetres, Arguments args)
        {
            if (offMetres != 0 && !args.Flag("force", false))
            {
                throw new RefusalException(
                    ErrorCode.CheckFailed,
                    "The middle hair is " + NumberText.Fixed(Maths.Abs(offMetres) * 1000, 0)
                    + " mm from halfway between the others. Read all three again, or add force=yes.");
            }
        }

        private static int Count(double value) => Maybe.Has(value) ? 1 : 0;

        private Work Name()
        {
            Record? definition = _field.Points.Definition(_shot.Id);
            if (definition != null && !_call.Args.Has("id"))
            {
                _shot.Id = PointNames.After(_shot.Id);
                return Work.Later(Name);
            }

            return Work.Later(() =>
            {
                _shot.Role = RoleFor(definition == null ? null : _field.Points.From(_shot.Id, definition));
                _shot.Calibration = _field.Calibrations.CurrentSeq();
                return Measuring.Circles(_field, _call.Args, Store);
            });
        }

        // A second shot from the same set-up corrects the first. From anywhere else it only checks, so control never moves.
        private ShotRole RoleFor(KnownPoint? point)
        {
            if (point == null || !point.Place.HasPosition)
                return _shot.HasDistance ? ShotRole.New : ShotRole.Angles;
            _known = point.Place;
            if (point.Setup == _setup.Number && _shot.HasDistance)
                return ShotRole.New;
            return Maybe.Has(point.Place.Height) ? ShotRole.Check : ShotRole.Height;
        }

        private Work? Store(RawReading reading)
        {
            _shot.Reading = reading;
            _shot.Time = _field.UtcSeconds;
            byte[] body = _shot.Pack();
            ShotResult result = ShotReducer.Reduce(_shot, _setup, _field.Corrector, _field.Options, _known);
            _field.RequireLevel(result.Sight!);
            CheckMiddleHair(result.MiddleHairOff, _call.Args);
            _field.Logbook.Store(_shot, body, result);
            if (_shot.Kind == RecordKind.Shot)
                _field.Names.Used(_shot.Id);
            return null;
        }
    }
}
