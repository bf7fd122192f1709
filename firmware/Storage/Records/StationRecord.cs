namespace Alidade.Storage
{
    /// <summary>
    /// A set-up over a point, known by the seq of its first record. It keeps a copy of the point's coordinates, so a
    /// shot never has to follow a chain of stations. A later fix for the same set-up replaces it.
    /// </summary>
    public sealed class StationRecord : Record
    {
        public bool IsFix;
        public int Setup;
        public string Id = "";
        public double InstrumentHeight;
        public Coordinates Place = new();

        /// <summary>The warnings of the point, which its shots inherit.</summary>
        public int Warnings;
        public long Time;

        public override int Kind => IsFix ? RecordKind.StationFix : RecordKind.Station;

        public override int Key => RecordKey.OfOwner(Setup);

        public override void Visit(Fields fields)
        {
            Setup = fields.Integer("setup", Setup);
            Id = fields.Text("id", Id) ?? "";
            InstrumentHeight = fields.Length("hi", InstrumentHeight);
            Place.Visit(fields);
            Warnings = fields.Flags("warn", Warnings, Warning.Words);
            Time = fields.Time("time", Time);
        }
    }
}
