namespace Alidade.Storage
{
    /// <summary>One entry of a job's journal. A stored format: add fields at the end of Visit, and never reorder them.</summary>
    public abstract class Record
    {
        /// <summary>Its number in the job, from 1. Zero until it is stored.</summary>
        public int Seq;

        /// <summary>Set by a search that passed damage which might have been a newer record of the same thing.</summary>
        public bool InDoubt;

        /// <summary>One of <see cref="RecordKind"/>.</summary>
        public abstract int Kind { get; }

        /// <summary>What the journal finds it by; see <see cref="RecordKey"/>.</summary>
        public virtual int Key => 0;

        /// <summary>The name behind the key, if there is one. It must be the first field.</summary>
        public virtual string? Name => null;

        public abstract void Visit(Fields fields);

        /// <summary>The stored bytes. This rounds the fields in place, so results computed now match those computed later.</summary>
        public byte[] Pack()
        {
            byte[] buffer = new byte[Frame.MaxLength];
            byte[] body = new byte[FieldWriter.Write(this, buffer, 0, Frame.MaxLength - Frame.Overhead)];
            System.Array.Copy(buffer, body, body.Length);
            return body;
        }

        public void Unpack(byte[] body) => Visit(new FieldReader(body, 0, body.Length));

        public bool HasSameFieldsAs(Record other) => PacksTo(other.Pack());

        public bool PacksTo(byte[] body)
        {
            byte[] mine = Pack();
            return mine.Length == body.Length && CheckedFlash.AreEqual(mine, body, mine.Length);
        }
    }
}
