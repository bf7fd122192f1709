using Alidade.Instrument;
using Alidade.Numerics;
using Alidade.Storage;

namespace Alidade.Commands
{
    /// <summary>The barometer, and the loop out from a known height and back (§23).</summary>
    public static class BaroCommands
    {
        private const string AirKeys = "?temp:celsius ?humidity:number" + Measuring.ManualPressure;

        public static Command[] All() => new Command[]
        {
            new("baro read", "", "Show the pressure", Read),
            new("baro start", "id:name ?height:length " + AirKeys, "Begin a loop at a known height; temp is the air's", Start),
            new("baro point", "id:name " + AirKeys, "Read the barometer at a point of the loop", call => Add(call, BaroRole.Point)),
            new("baro close", AirKeys, "Back at the start: close the loop and take out the drift", call => Add(call, BaroRole.Close)),
            new("baro list", "", "List the job's barometric heights", call => List(call.Field, 0)),
        };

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
            var start = new BaroRecord { Id = call.Args.Name("id"), Role = BaroRole.Start };
            start.KnownHeight = call.Args.Within("height", -1500, 9000, Maybe.None);
            KnownPoint? point = Maybe.Has(start.KnownHeight) ? null : call.Field.Points.Find(start.Id);
            if (point != null)
                start.KnownHeight = point.Place.Height;
            if (!Maybe.Has(start.KnownHeight))
                throw Arguments.Missing("The job has no height for " + start.Id + ". Add height=.");
            return Keep(call, start, null);
        }

        private static Work Add(Call call, BaroRole role)
        {
            BaroRecord start = call.Field.BaroLoops.OpenLoop()
                ?? throw new RefusalException(ErrorCode.NotReady, "No loop is open. At a known height enter: baro start id=NAME temp=AIR");
            var record = new BaroRecord { Id = call.Args.Text("id") ?? start.Id, Role = role, Loop = start.Seq };
            Work keep = Keep(call, record, start);
            return role == BaroRole.Close ? keep.Then(() => List(call.Field, start.Seq)) : keep;
        }

        private static Work Keep(Call call, BaroRecord record, BaroRecord? start)
        {
            Fieldwork field = call.Field;
            record.AirCelsius = call.Args.Number("temp");
            record.HumidityPercent = call.Args.Within("humidity", 0, 100, Maybe.None);
            if (start == null && call.Args.Has("pressure") && !call.Args.Has("temp"))
                throw Arguments.Missing("Add the air's temperature as temp=.");
            return Measuring.Pressure(field, call.Args, reading =>
            {
                record.Reading = reading;
                record.Time = field.UtcSeconds;
                record.Calibration = field.Calibrations.CurrentSeq();
                if (start == null)
                    record.Loop = field.Logbook.NextSeq();
                field.BaroLoops.Reduce(record);
                return Work.Later(() =>
                {
                    field.Logbook.Store(record);
                    return null;
                });
            });
        }

        private static Work List(Fieldwork field, int afterSeq) => Work.Later(() =>
        {
            int seq = field.Journal.Next(1 << RecordKind.Baro, afterSeq);
            if (seq == 0)
                return null;
            if (field.Journal.Read(seq) is BaroRecord reading && reading.Role == BaroRole.Point && field.Journal.Stands(reading))
            {
                BaroResult result = field.BaroLoops.ReduceStored(reading);
                Report report = field.Report.Begin("baro-height").Text("id", reading.Id).Integer("loop", reading.Loop);
                ResultText.Baro(report, result, field.Settings);
                report.End();
            }

            return List(field, seq);
        });
    }
}
