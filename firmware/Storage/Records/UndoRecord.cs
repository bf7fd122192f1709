namespace Alidade.Storage
{
    /// <summary>
    /// Takes back the newest undoable record that still stands. It shares that record's key, so a search meets it first
    /// and goes on from before its target.
    /// </summary>
    public sealed class UndoRecord : Record
    {
        public string? Id;
        public int Target;
        public int TargetKey;

        /// <summary>Takes back a run's steps from the target on, and leaves the shots and points between them.</summary>
        public bool StepsOnly;

        public override int Kind => RecordKind.Undo;

        public override int Key => TargetKey;

        public override string? Name => Id;

        public override void Visit(Fields fields)
        {
            Id = fields.Text("id", Id);
            Target = fields.Integer("target", Target);
            TargetKey = fields.Integer("key", TargetKey);
            StepsOnly = fields.Flag("steps_only", StepsOnly);
        }
    }
}
