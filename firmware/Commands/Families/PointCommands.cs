using Alidade.Instrument;
using Alidade.Numerics;
using Alidade.Storage;

namespace Alidade.Commands
{
    public static class PointCommands
    {
        public static Command[] All() => new Command[]
        {
            new("point add", "id:name north:length east:length ?height:length ?code:name ?replace:flag", "Store a known point", Add),
            new("point show", "id:name", "Show one point", Show),
            new("point list", "", "List the typed and the measured points", call => new Listing(call.Field)),
            new("point delete", "id:name", "Forget a point; its raw readings stay", Delete),
        };

        public static void Print(Report report, KnownPoint point) => report.Begin("point").Text("id", point.Id).Place(point.Place)
            .Text("code", point.Code).Text("source", point.Source).Warnings(point.Warnings).End();

        private static Work? Add(Call call)
        {
            Arguments args = call.Args;
            Fieldwork field = call.Field;
            var point = new PointRecord { Id = args.Name("id"), Code = args.Text("code") };
            point.Place = new Coordinates { North = args.Number("north"), East = args.Number("east"), Height = args.Number("height") };
            Record? old = field.Points.Definition(point.Id);
            if (old is PointRecord && old.HasSameFieldsAs(point))
            {
                field.Logbook.Print(old);
                return null;
            }

            if (old != null && old is not LostRecord && !args.Flag("replace", false))
                throw new RefusalException(ErrorCode.Exists, "Point " + point.Id + " exists. Choose another name, or add replace=yes.");

            // A name that was deleted may still have a station standing on it.
            WorkStep store = () =>
            {
                field.Logbook.Store(point);
                return null;
            };
            bool isNew = old == null && field.Journal.Find(Points.DefiningKinds, point.Key, point.Id, Journal.Newest) == null;
            if (isNew)
                return Work.Later(store);

            // A running program holds the old coordinates, so it plays its steps again, as after a power cut.
            ProgramRunner programs = call.Runner.Programs;
            return JobReduction.After(field, store).Then(() => programs.Current == null ? null : programs.Restore());
        }

        private static Work? Show(Call call)
        {
            Print(call.Report, call.Field.Points.Find(call.Args.Name("id")) ?? throw Points.NotFound(call.Args.Name("id")));
            return null;
        }

        private static Work? Delete(Call call)
        {
            string id = call.Args.Name("id");
            if (call.Field.Points.Definition(id) == null)
                throw Points.NotFound(id);
            call.Field.Points.Store(id, new Coordinates(), null, "deleted", 0);
            return null;
        }

        private sealed class Listing : PointWalk
        {
            public Listing(Fieldwork field)
                : base(field)
            {
            }

            protected override void Visit(KnownPoint point) => Print(Field.Report, point);
        }
    }
}
