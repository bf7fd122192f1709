namespace Alidade.Storage
{
    /// <summary>Stands for a record that is damaged on flash, or that was missing from the capture a job was rebuilt from.</summary>
    public sealed class LostRecord : Record
    {
        /// <summary>The word for its kind, where its header still tells.</summary>
        public string? Was;

        public override int Kind => RecordKind.Lost;

        public override void Visit(Fields fields) => Was = fields.Text("was", Was);
    }
}
