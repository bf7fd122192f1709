namespace Alidade.Storage
{
    /// <summary>Readings that name the calibration <see cref="From"/> are reduced with <see cref="To"/> instead.</summary>
    public sealed class RecalibrateRecord : Record
    {
        public int From;
        public int To;

        public override int Kind => RecordKind.Recalibrate;

        public override int Key => RecordKey.OfOwner(From);

        public override void Visit(Fields fields)
        {
            From = fields.Integer("from", From);
            To = fields.Integer("to", To);
        }
    }
}
