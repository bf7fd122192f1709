using Alidade.Numerics;

namespace Alidade.Storage
{
    /// <summary>How a set-up is oriented. A later one for the same set-up replaces it.</summary>
    public sealed class BacksightRecord : Record
    {
        public int Setup;

        /// <summary>The point sighted. With a typed bearing it is only a label.</summary>
        public string? Id;
        public double TypedBearing = Maybe.None;

        /// <summary>Add it to a corrected direction to get a bearing.</summary>
        public double Orientation;
        public double SdOrientation;
        public int Warnings;
        public long Time;
        public int Calibration;

        /// <summary>Absent when the orientation was typed or came from an adjustment; it then stays as it is.</summary>
        public RawReading? Reading;

        public override int Kind => RecordKind.Backsight;

        public override int Key => RecordKey.OfOwner(Setup);

        public override void Visit(Fields fields)
        {
            Setup = fields.Integer("setup", Setup);
            Id = fields.Text("id", Id);
            TypedBearing = fields.Angle("typed_bearing", TypedBearing);
            Orientation = fields.Angle("orientation", Orientation);
            SdOrientation = fields.Angle("sd_orientation", SdOrientation);
            Warnings = fields.Flags("warn", Warnings, Warning.Words);
            Time = fields.Time("time", Time);
            Calibration = fields.Integer("calibration", Calibration);
            Reading = RawReading.VisitOptional(fields, Reading);
        }
    }
}
