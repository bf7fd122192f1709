namespace Alidade.Storage
{
    /// <summary>Carries the job onto the grid. It applies to what was stored before it, so finishing it twice does no harm.</summary>
    public sealed class MoveRecord : Record
    {
        public double FromNorth;
        public double FromEast;
        public double ToNorth;
        public double ToEast;
        public double Rotation;
        public double Scale = 1;
        public double Lift;

        /// <summary>The job's grid scale factor afterwards.</summary>
        public double JobScale = 1;

        /// <summary>The seqs of the control points, which stay.</summary>
        public double[]? Kept;

        public override int Kind => RecordKind.Move;

        public bool Keeps(int seq)
        {
            for (int i = 0; Kept != null && i < Kept.Length; i++)
            {
                if ((int)Kept[i] == seq)
                    return true;
            }

            return false;
        }

        public override void Visit(Fields fields)
        {
            FromNorth = fields.Length("from_north", FromNorth);
            FromEast = fields.Length("from_east", FromEast);
            ToNorth = fields.Length("to_north", ToNorth);
            ToEast = fields.Length("to_east", ToEast);
            Rotation = fields.Angle("rotation", Rotation);
            Scale = fields.Number("scale", Scale, 9);
            Lift = fields.Length("lift", Lift);
            JobScale = fields.Number("job_scale", JobScale, 9);
            Kept = fields.Numbers("kept", Kept, 0);
        }
    }
}
