namespace Alidade.Storage
{
    public sealed class NoteRecord : Record
    {
        public string Text = "";
        public long Time;

        public override int Kind => RecordKind.Note;

        public override void Visit(Fields fields)
        {
            Text = fields.Text("text", Text) ?? "";
            Time = fields.Time("time", Time);
        }
    }
}
