using Alidade.Instrument;
using Alidade.Numerics;
using Alidade.Storage;

namespace Alidade.Commands
{
    /// <summary>The barometer, and the loop from a known height back to it or on to another (§23).</summary>
    public static class BaroCommands
    {
        private const string AirKeys = "?temp:celsius ?humidity:number" + Measuring.ManualPressure;
        private const string LaterKeys = AirKeys + " ?minutes:number";

        // Between known heights closer than this, the weather would spoil the scale that they give.
        private const double LeastRiseToInterpolate = 20;

        public static Command[] All() => new Command[]
        {
            new("baro read", "", "Show the pressure", Read),
            new("baro start", "id:name ?height:length " + AirKeys, "Begin a loop at a known height; temp is the air's", Start),
            new("baro point", "id:name " + LaterKeys, "Read the barometer at a point of the loop", Point),
            new("baro close", "?id:name ?height:length ?fit:time|log|linear " + LaterKeys, "End at the start or another known height", Close),
            new("baro list", "?loop:count", "List the job's barometric heights", call => List(call.Field, call.Args.Integer("loop", 0))),
            new("baro keep", "id:name ?point:name ?replace:flag", "Put a barometric height on a stored point", Keep),
        };

        /// <summary>Lists the heights of one loop, or with zero of all.</summary>
        public static Work List(Fieldwork field, int loop) => new BaroWalk(field, loop, (id, reading, result) =>
        {
            Report report = field.Report.Begin("baro-height").Text("id", id).Integer("loop", reading.Loop).Text("method", result.Method);
            ResultText.Baro(report, result, field.Settings);
            report.End();
        });

        /// <summary>Stores a reading, unless its reduction is refused. One that names no loop begins its own.</summary>
        public static Work Store(Fieldwork field, BaroRecord record) => Work.Later(() =>
        {
            // One calibration serves a whole loop or log, or a new index would pass for weather on the other unit.
            record.Calibration = field.Journal.Read(record.Loop) is BaroRecord first ? first.Calibration : field.Calibrations.CurrentSeq();
            if (record.Loop == 0)
                record.Loop = field.Logbook.NextSeq();
            return Work.Later(() =>
            {
                field.BaroLoops.Reduce(record);
                return Work.Later(() =>
                {
                    field.Logbook.Store(record);
                    return null;
                });
            });
        });

        private static Work Read(Call call) => Measuring.Pressure(call.Field, call.Args, reading =>
        {
            Corrector corrector = call.Field.Corrector;
            double hpa = corrector.Pressure(reading);
            PressureUnit unit = call.Field.Settings.PressureUnit;
            call.Report.Begin("pressure").Pressure("pressure", hpa).Pressure("pressure_raw", reading.Hpa).Number("die", reading.DieCelsius, 2)
                .Text("show", unit == PressureUnit.Hpa ? null : Units.ShowPressure(hpa, unit))
                .Warnings(reading.Warnings | corrector.PressureWarnings(reading)).End();
            return null;
        });

        private static Work Start(Call call)
        {
            string id = call.Args.Name("id");
            bool leavesOne = call.Field.BaroLoops.Last(RecordKind.Baro) is BaroRecord last && last.Role == BaroRole.Point;
            var start = new BaroRecord { Id = id, Role = BaroRole.Start, KnownHeight = KnownHeight(call, id) };
            return Measure(call, start, null).Then(() =>
            {
                if (leavesOne)
                    call.Report.Notice("loop-open", "The loop before is not closed, so it keeps its drift. Undo goes back to it.");
                return null;
            });
        }

        private static Work Point(Call call) => Measure(call, new BaroRecord { Id = call.Args.Name("id") }, OpenLoop(call));

        private static Work Close(Call call)
        {
            BaroRecord start = OpenLoop(call);
            var close = new BaroRecord { Id = call.Args.Text("id") ?? start.Id, Role = BaroRole.Close };
            if (close.Id != start.Id || call.Args.Has("height"))
                close.KnownHeight = KnownHeight(call, close.Id);
            bool isFarApart = Maybe.Or(Maths.Abs(close.KnownHeight - start.KnownHeight), 0) >= LeastRiseToInterpolate;
            close.Fit = (BaroFit)call.Args.Integer("fit", (int)(isFarApart ? BaroFit.Log : BaroFit.Time));
            if (close.Fit != BaroFit.Time && !isFarApart)
                throw new RefusalException(ErrorCode.NoSolution, "To interpolate, the known heights must differ by 20 m. Leave out fit=.");
            return Measure(call, close, start).Then(() => List(call.Field, start.Seq));
        }

        private static BaroRecord OpenLoop(Call call) => call.Field.BaroLoops.OpenLoop()
            ?? throw new RefusalException(ErrorCode.NotReady, "No loop is open. At a known height enter: baro start id=NAME temp=AIR");

        private static double KnownHeight(Call call, string id)
        {
            double height = call.Args.Within("height", -1500, 9000, Maybe.None);
            KnownPoint? point = Maybe.Has(height) ? null : call.Field.Points.Find(id);
            if (point != null)
                height = point.Place.Height;
            return Maybe.Has(height) ? height : throw Arguments.Missing("The job has no height for " + id + ". Add height=.");
        }

        private static Work Measure(Call call, BaroRecord record, BaroRecord? start)
        {
            Arguments args = call.Args;
            record.Loop = start == null ? 0 : start.Seq;
            record.AirCelsius = args.Number("temp");
            record.HumidityPercent = args.Within("humidity", 0, 100, Maybe.None);
            double minutes = args.Within("minutes", 0, 10000, Maybe.None);
            if (Maybe.Has(minutes) && !args.Has("pressure"))
                throw Arguments.Missing("Give minutes= only with a typed pressure=.");

            // Two barometers differ by metres, and so does one with and without its temperature term.
            if (start != null && args.Has("pressure") != ((start.Reading.Warnings & Warning.Manual) != 0))
                throw new RefusalException(ErrorCode.BadValue, "Use one barometer for the whole loop: type pressure= at every point or at none.");
            if (start != null && args.Has("pressure") && args.Has("die") != Maybe.Has(start.Reading.DieCelsius))
                throw new RefusalException(ErrorCode.BadValue, "Give die= at every point of the loop or at none.");
            return Measuring.Pressure(call.Field, args, reading =>
            {
                record.Reading = reading;
                record.Time = call.Field.UtcSeconds;
                if (start != null && Maybe.Has(minutes))
                {
                    int seconds = (int)Maths.Round(minutes * 60);
                    reading.PowerOn = start.Reading.PowerOn;
                    reading.UptimeSeconds = start.Reading.UptimeSeconds + seconds;
                    record.Time = 0;
                }

                return Store(call.Field, record);
            });
        }

        private static Work Keep(Call call)
        {
            Fieldwork field = call.Field;
            string sought = call.Args.Name("id");
            string name = call.Args.Text("point") ?? sought;
            BaroResult? newest = null;
            return new BaroWalk(field, 0, (id, reading, result) => newest = id == sought ? result : newest).Then(() =>
            {
                if (newest == null || !Maybe.Has(newest.Height))
                    throw new RefusalException(ErrorCode.NotFound, "There is no barometric height for " + sought + ". See baro list.");
                KnownPoint point = field.Points.Find(name) ?? new KnownPoint();
                if (Maybe.Has(point.Place.Height) && !call.Args.Flag("replace", false))
                    throw new RefusalException(ErrorCode.Exists, "Point " + name + " has a height. To replace it, add replace=yes.");
                point.Place.Height = newest.Height;
                point.Place.SdHeight = newest.SdHeight;
                int warnings = (point.Warnings | newest.Warnings) & ~Warning.Manual;
                return Work.Later(() => JobReduction.After(field, () =>
                {
                    field.Points.Store(name, point.Place, point.Code, "baro", warnings);
                    return null;
                }));
            });
        }
    }
}
