using Alidade.Instrument;
using Alidade.Numerics;
using Alidade.Storage;

namespace Alidade.Commands
{
    /// <summary>Setting up over a point, and orienting the set-up.</summary>
    public static class StationCommands
    {
        private const double TallestTripodMetres = 2.5;

        public static Command[] Station() => new Command[]
        {
            new("station", "id:name hi:length", "Set up over a known point; hi is the instrument's height", SetUp),
            new("station show", "", "Show the current set-up", Show),
            new("station fix", "?setup:count ?id:name ?hi:length ?backsight:name ?bearing:angle ?orientation:angle",
                "Correct a set-up and reduce its shots again", Fix),
        };

        public static Command[] Backsight() => new Command[]
        {
            new("backsight", "?id:name ?bearing:angle" + Measuring.ManualCircles, "Orient on a known point, or give this sight a bearing", Orient),
        };

        /// <summary>An instrument's height above its mark, or below a mark in a roof.</summary>
        public static double InstrumentHeight(Arguments args, double fallback) => args.Within("hi", -20, 20, fallback);

        private static Work SetUp(Call call)
        {
            double height = InstrumentHeight(call.Args, 0);
            KnownPoint point = call.Field.Points.Require(call.Args.Name("id"));

            // The job's copy of the calibration is most of a turn's work by itself.
            return Work.Later(() =>
            {
                call.Field.Calibrations.CurrentSeq();
                return null;
            }).Then(() =>
            {
                call.Field.Setups.Open(point.Id, point.Place, height, point.Warnings);
                if (Maths.Abs(height) > TallestTripodMetres)
                    call.Report.Notice("tall", "That is " + NumberText.Fixed(height, 2) + " m, more than a tripod. If it is a slip, set up again.");
                return null;
            });
        }

        private static Work? Show(Call call)
        {
            Setup setup = call.Field.Setups.Require();
            call.Field.Logbook.Print(setup.Station!);
            if (setup.Backsight != null)
                call.Field.Logbook.Print(setup.Backsight);
            return null;
        }

        private static Work Orient(Call call)
        {
            Fieldwork field = call.Field;
            Setup setup = field.Setups.Require();
            var backsight = new BacksightRecord { Id = call.Args.Text("id"), TypedBearing = call.Args.Within("bearing", -360, 360, Maybe.None) };
            if (backsight.Id == null && !Maybe.Has(backsight.TypedBearing))
                throw Arguments.Missing("Aim at a known point and add id=, or add bearing= for this sight.");
            if (backsight.Id == setup.Station!.Id && !Maybe.Has(backsight.TypedBearing))
            {
                throw new RefusalException(
                    ErrorCode.NoSolution,
                    "The station is still " + backsight.Id + ". If you have moved, enter the new station first.");
            }

            KnownPoint? target = null;
            KnownPoint? station = null;
            return Work.Later(() =>
            {
                target = Maybe.Has(backsight.TypedBearing) ? null : field.Points.Require(backsight.Id!);
                return null;
            }).Then(() =>
            {
                station = field.Points.Find(setup.Station!.Id) ?? new KnownPoint { Id = setup.Station.Id };
                station.Place = setup.Station.Place;
                return Measuring.Circles(field, call.Args, reading =>
                {
                    backsight.Reading = reading;
                    backsight.Pack();
                    Observation sight = field.Corrector.Correct(reading);
                    field.RequireLevel(sight);
                    Orienting.Solve(backsight, sight, station, target);
                    Keep(field, setup, backsight);
                    return null;
                });
            });
        }

        // A second backsight begins a new set-up, because the shots before it were right for the orientation they had.
        private static void Keep(Fieldwork field, Setup setup, BacksightRecord backsight)
        {
            StationRecord station = setup.Station!;
            backsight.Calibration = field.Calibrations.CurrentSeq();
            if (setup.Backsight != null)
                field.Setups.Open(station.Id, station.Place, station.InstrumentHeight, station.Warnings);
            backsight.Setup = field.Setups.CurrentNumber;
            backsight.Time = field.UtcSeconds;
            field.Setups.Store(backsight);
            if (setup.Backsight == null)
                return;
            double shift = Angle.Wrap180(backsight.Orientation - setup.Backsight.Orientation);
            bool differs = Maths.Abs(shift) > 4 * Maths.Hypot(backsight.SdOrientation, setup.Backsight.SdOrientation);
            field.Report.Begin("reoriented").Angle("shift", shift).Warnings(differs ? Warning.Differs : 0).End();
        }

        private static Work Fix(Call call)
        {
            Fieldwork field = call.Field;
            Arguments args = call.Args;
            int number = args.Integer("setup", field.Setups.CurrentNumber);
            Record first = field.Journal.Read(number);
            if (number < 1 || number > field.Journal.LastSeq
                || (first.Kind != RecordKind.Station && !(first is LostRecord lost && (lost.Was ?? "station") == "station")))
                throw new RefusalException(ErrorCode.NotFound, "There is no such set-up. Take setup= from one of its shots.");
            if (args.Count == (args.Has("setup") ? 1 : 0))
                throw Arguments.Missing("Add what to correct: id=, hi=, backsight=, bearing= or orientation=.");

            Setup setup = field.Setups.Get(number);
            StationRecord? old = setup.Station;
            if (old == null && !(args.Has("id") && args.Has("hi")))
                throw Arguments.Missing("That station's record is damaged, so give both id= and hi=.");
            var station = new StationRecord { IsFix = true, Setup = number, Id = args.Text("id") ?? old!.Id, Time = old == null ? 0 : old.Time };
            station.InstrumentHeight = InstrumentHeight(args, old == null ? 0 : old.InstrumentHeight);
            BacksightRecord? backsight = FixedBacksight(args, setup);
            return Work.Later(() =>
            {
                KnownPoint point = args.Has("id") ? field.Points.Require(station.Id) : new KnownPoint { Place = old!.Place, Warnings = old.Warnings };
                if (point.Setup >= number)
                    throw new RefusalException(
                        ErrorCode.NoSolution, "Point " + station.Id + " was shot from this set-up or a later one. Name an earlier point.");
                station.Place = point.Place;
                station.Warnings = point.Warnings;
                return null;
            }).Then(() =>
            {
                if (args.Has("backsight") && !args.Has("bearing"))
                    Survey.Plane.Bearing(new Survey.Position(station.Place.North, station.Place.East),
                        field.Points.Require(args.Name("backsight")).Position);
                return JobReduction.After(field, () =>
                {
                    if (args.Has("id") || args.Has("hi"))
                        field.Setups.Store(station);
                    if (backsight != null)
                        field.Setups.Store(backsight);
                    return null;
                });
            });
        }

        private static BacksightRecord? FixedBacksight(Arguments args, Setup setup)
        {
            bool reuses = args.Has("backsight") || args.Has("bearing");
            if (args.Has("orientation"))
            {
                if (reuses)
                    throw new RefusalException(ErrorCode.BadValue, "Give either orientation=, or backsight= or bearing=.");
                return new BacksightRecord
                {
                    Setup = setup.Number,
                    Orientation = Angle.Wrap360(args.Number("orientation")),
                    Warnings = Warning.Unchecked
                };
            }

            if (!reuses)
                return null;
            if (setup.Backsight?.Reading == null)
                throw Arguments.Missing("That set-up has no backsight reading. Give orientation= from your serial log instead.");
            var backsight = new BacksightRecord();
            backsight.Unpack(setup.Backsight.Pack());
            backsight.Id = args.Text("backsight") ?? backsight.Id;
            backsight.TypedBearing = args.Within("bearing", -360, 360, Maybe.None);
            return backsight;
        }
    }
}
