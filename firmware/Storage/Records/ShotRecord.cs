using Alidade.Numerics;

namespace Alidade.Storage
{
    /// <summary>One pointing with what was typed for it. Its results are derived, never stored.</summary>
    public sealed class ShotRecord : Record
    {
        public string Id = "";
        public long Time;
        public int Setup;
        public int Calibration;
        public RawReading Reading = new();
        public double Upper = Maybe.None;
        public double Middle = Maybe.None;
        public double Lower = Maybe.None;
        public string? Code;

        /// <summary>The middle hair was moved to a round number after the outer two were read (§27).</summary>
        public bool MiddleReset;
        public ShotRole Role;
        public double TypedDistance = Maybe.None;
        public double TypedSlope = Maybe.None;
        public double TargetHeight = Maybe.None;

        public bool HasDistance => Maybe.Has(Upper) || Maybe.Has(TypedDistance) || Maybe.Has(TypedSlope);

        public override int Kind => Role == ShotRole.Check || Role == ShotRole.Height ? RecordKind.ShotToKnown : RecordKind.Shot;

        public override int Key =>
            Role == ShotRole.New ? RecordKey.OfPoint(Id) : Role == ShotRole.Height ? RecordKey.OfHeight(Id) : RecordKey.OfSight(Id);

        public override string Name => Id;

        public override void Visit(Fields fields)
        {
            Id = fields.Text("id", Id) ?? "";
            Time = fields.Time("time", Time);
            Setup = fields.Integer("setup", Setup);
            Calibration = fields.Integer("calibration", Calibration);
            Reading.Visit(fields);
            Upper = fields.Length("upper", Upper);
            Middle = fields.Length("middle", Middle);
            Lower = fields.Length("lower", Lower);
            Code = fields.Text("code", Code);
            MiddleReset = fields.Flag("middle_reset", MiddleReset);
            Role = (ShotRole)fields.Choice("role", (int)Role, "new angles check height");
            TypedDistance = fields.Length("typed_distance", TypedDistance);
            TypedSlope = fields.Length("typed_slope", TypedSlope);
            TargetHeight = fields.Length("target", TargetHeight);
        }
    }
}
