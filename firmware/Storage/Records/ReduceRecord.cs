namespace Alidade.Storage
{
    /// <summary>Brackets a new reduction of the job's stations, so that one cut short is finished after the restart.</summary>
    public sealed class ReduceRecord : Record
    {
        public bool IsDone;

        public override int Kind => RecordKind.Reduce;

        public override void Visit(Fields fields) => IsDone = fields.Choice("state", IsDone ? 1 : 0, "begun done") != 0;
    }
}
