namespace Alidade.Storage
{
    /// <summary>Stands for a record that is damaged on flash, or that was missing from the capture a job was rebuilt from.</summary>
    public sealed class LostRecord : Record
    {
        /// <summary>The word for its kind, where its header still tells.</summary>
        public string? Was;

        public override int Kind => RecordKind.Lost;

        public override void Visit(Fields fields) => Was = fields.Text("was", Was);

        /// <summary>Whether it may have been of one of these kinds, one bit a kind.</summary>
        internal bool MayHaveBeen(int kinds)
        {
            for (int kind = 1; Was != null && kind <= RecordKind.Last; kind++)
            {
                if ((kinds & (1 << kind)) != 0 && RecordKind.Word(kind) == Was)
                    return true;
            }

            return Was == null;
        }
    }
}
