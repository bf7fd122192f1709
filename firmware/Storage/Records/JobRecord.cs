namespace Alidade.Storage
{
    /// <summary>The first record of every journal.</summary>
    public sealed class JobRecord : Record
    {
        public const int CurrentFormat = 1;

        public string JobName = "";
        public int Format = CurrentFormat;
        public long Time;

        public override int Kind => RecordKind.Job;

        public override void Visit(Fields fields)
        {
            Format = fields.Integer("format", Format);
            JobName = fields.Text("name", JobName) ?? "";
            Time = fields.Time("time", Time);
        }
    }
}
