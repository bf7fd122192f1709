namespace Alidade.Storage
{
    /// <summary>The beginning or end of a guided program. A run is known by the seq of its beginning.</summary>
    public sealed class ProgramRecord : Record
    {
        public string ProgramName = "";
        public ProgramState State;

        /// <summary>What was typed, as key=value pairs in degrees, metres, hPa and °C.</summary>
        public string? Values;
        public long Time;

        public override int Kind => RecordKind.Program;

        public override void Visit(Fields fields)
        {
            ProgramName = fields.Text("name", ProgramName) ?? "";
            State = (ProgramState)fields.Choice("state", (int)State, "begun done cancelled");
            Values = fields.Text("values", Values);
            Time = fields.Time("time", Time);
        }
    }
}
