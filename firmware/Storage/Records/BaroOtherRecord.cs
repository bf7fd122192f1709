namespace Alidade.Storage
{
    /// <summary>A reading that a second unit logged, as a base or as the other rover, and this one took in.</summary>
    public sealed class BaroOtherRecord : Record
    {
        public string? Id;
        public BaroRole Role;

        /// <summary>The seq of the first record that was taken in with it.</summary>
        public int Batch;

        /// <summary>The loop and the seq that it has in the other unit's job.</summary>
        public int SourceLoop;
        public int SourceSeq;

        /// <summary>By the other unit's clock.</summary>
        public long Time;

        /// <summary>Its pressure has the other unit's calibration applied.</summary>
        public PressureReading Reading = new();

        public override int Kind => RecordKind.BaroOther;

        public override void Visit(Fields fields)
        {
            Id = fields.Text("id", Id);
            Role = (BaroRole)fields.Choice("role", (int)Role, BaroRecord.RoleWords);
            Batch = fields.Integer("batch", Batch);
            SourceLoop = fields.Integer("source_loop", SourceLoop);
            SourceSeq = fields.Integer("source_seq", SourceSeq);
            Time = fields.Time("time", Time);
            Reading.Visit(fields);
        }
    }
}
