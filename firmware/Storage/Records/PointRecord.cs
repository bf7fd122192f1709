namespace Alidade.Storage
{
    /// <summary>A typed or computed point. One with no coordinates at all deletes the name.</summary>
    public sealed class PointRecord : Record
    {
        public string Id = "";
        public Coordinates Place = new();
        public string? Code;

        /// <summary>The program that computed it; absent for a typed point.</summary>
        public string? Source;
        public int Warnings;

        public override int Kind => RecordKind.Point;

        public override int Key => RecordKey.OfPoint(Id);

        public override string Name => Id;

        public override void Visit(Fields fields)
        {
            Id = fields.Text("id", Id) ?? "";
            Place.Visit(fields);
            Code = fields.Text("code", Code);
            Source = fields.Text("source", Source);
            Warnings = fields.Flags("warn", Warnings, Warning.Words);
        }
    }
}
