using Alidade.Numerics;

namespace Alidade.Storage
{
    /// <summary>Where a photograph was taken, and how its camera stood (§29). A later one of the same name replaces it.</summary>
    public sealed class PhotoRecord : Record
    {
        public string Id = "";

        /// <summary>The point under the camera.</summary>
        public string At = "";
        public double CameraHeight;
        public double PrincipalMm;
        public double TypedBearing = Maybe.None;
        public double TypedTilt = Maybe.None;
        public long Time;
        public int Setup;
        public int Calibration;

        /// <summary>The telescope, laid parallel to the camera's axis. Absent when the bearing was typed.</summary>
        public RawReading? Reading;

        public override int Kind => RecordKind.Photo;

        public override int Key => RecordKey.OfSight(Id);

        public override string Name => Id;

        public override void Visit(Fields fields)
        {
            Id = fields.Text("id", Id) ?? "";
            At = fields.Text("at", At) ?? "";
            CameraHeight = fields.Length("camera", CameraHeight);
            PrincipalMm = fields.Number("principal_mm", PrincipalMm, 4);
            TypedBearing = fields.Angle("typed_bearing", TypedBearing);
            TypedTilt = fields.Angle("typed_tilt", TypedTilt);
            Time = fields.Time("time", Time);
            Setup = fields.Integer("setup", Setup);
            Calibration = fields.Integer("calibration", Calibration);
            Reading = RawReading.VisitOptional(fields, Reading);
        }
    }
}
