using Alidade.Commands;
using Alidade.Instrument;
using Alidade.Numerics;
using Alidade.Storage;
using Alidade.Survey;

namespace Alidade.Programs.Stakeout
{
    /// <summary>Photo stations (§29): where each photograph was taken and where its camera pointed.</summary>
    internal static class PhotoCommands
    {
        public static Command[] All() => new Command[]
        {
            new(
                "photo add",
                "id:name camera:length principal_mm:number ?at:name ?bearing:angle ?tilt:angle ?replace:flag"
                    + Measuring.ManualCircles,
                "Record a photograph: along the telescope, or on a typed bearing",
                Add),
            new("photo list", "", "List the photographs", call => List(call.Field, 0)),
        };

        private static Record? Newest(Fieldwork field, string id) =>
            field.Journal.Find(1 << RecordKind.Photo, RecordKey.OfSight(id), id, Journal.Newest);

        private static Work Add(Call call)
        {
            Arguments args = call.Args;
            Fieldwork field = call.Field;
            var photo = new PhotoRecord
            {
                Id = args.Name("id"),
                CameraHeight = args.Within("camera", -20, 100, 0),
                PrincipalMm = args.Within("principal_mm", 1, 5000, 0),
                TypedBearing = Angle.Wrap360(args.Within("bearing", -360, 360, Maybe.None)),
                TypedTilt = args.Within("tilt", -90, 90, args.Has("bearing") ? 0 : Maybe.None),
                Time = field.UtcSeconds,
            };
            if (Newest(field, photo.Id) is PhotoRecord && !args.Flag("replace", false))
                throw new RefusalException(
                    ErrorCode.Exists, "Photograph " + photo.Id + " exists. Choose another name, or add replace=yes.");
            return Work.Later(() => args.Has("bearing") ? Typed(field, args, photo) : Sighted(field, args, photo));
        }

        private static Work Typed(Fieldwork field, Arguments args, PhotoRecord photo)
        {
            if (args.Has("hz") || args.Has("zenith"))
                throw new RefusalException(ErrorCode.BadValue, "Give either bearing=, or hz= and zenith=.");
            photo.At = field.Points.Require(args.Text("at") ?? field.Setups.Require().Station!.Id).Id;
            return Store(field, photo);
        }

        private static Work Sighted(Fieldwork field, Arguments args, PhotoRecord photo)
        {
            if (args.Has("at") || args.Has("tilt"))
                throw Arguments.Missing("Add bearing=, or leave out at= and tilt= to read the telescope at the station.");
            Setup setup = Staking.Oriented(field);
            photo.At = setup.Station!.Id;
            photo.Setup = setup.Number;
            photo.Calibration = field.Calibrations.CurrentSeq();
            return Measuring.Circles(field, args, reading =>
            {
                field.RequireLevel(field.Corrector.Correct(reading));
                photo.Reading = reading;
                return Store(field, photo);
            });
        }

        private static Work Store(Fieldwork field, PhotoRecord photo) => Work.Each(1, _ => field.Logbook.Store(photo));

        private static Work? List(Fieldwork field, int after)
        {
            int seq = field.Journal.Next(1 << RecordKind.Photo, after);
            if (seq == 0)
                return null;
            Record record = field.Journal.Read(seq);
            bool stands = record is not PhotoRecord photo || (Newest(field, photo.Id) is Record newest && newest.Seq == seq);
            return Work.Each(stands ? 1 : 0, _ => field.Logbook.Print(record)).Then(() => List(field, seq));
        }
    }
}
