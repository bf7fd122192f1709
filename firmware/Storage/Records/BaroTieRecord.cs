using Alidade.Numerics;

namespace Alidade.Storage
{
    /// <summary>What a second unit's record says of the weather at one reading of a loop. The newest for a reading holds.</summary>
    public sealed class BaroTieRecord : Record
    {
        /// <summary>The seq of the reading.</summary>
        public int Reading;

        /// <summary>The pressure at a fixed place, over what it was at the loop's start. Absent if the record does not reach here.</summary>
        public double Weather = Maybe.None;
        public double SdHpa = Maybe.None;

        /// <summary>Since the loop's start, by whichever unit's clock ran through.</summary>
        public int Seconds;
        public int Warnings;
        public bool IsLeapfrog;

        /// <summary>This rover stood on a point that already had its height.</summary>
        public bool IsRepeat;

        /// <summary>The new point that the other rover stood on, and what this unit would have read there.</summary>
        public string? PartnerId;
        public double PartnerHpa = Maybe.None;

        public override int Kind => RecordKind.BaroTie;

        public override int Key => RecordKey.OfOwner(Reading);

        public override void Visit(Fields fields)
        {
            Reading = fields.Integer("reading", Reading);
            Weather = fields.Number("weather", Weather, 8);
            SdHpa = fields.Number("sd_pressure", SdHpa, 4);
            Seconds = fields.Integer("seconds", Seconds);
            Warnings = fields.Flags("flags", Warnings, Warning.Words);
            IsLeapfrog = fields.Flag("leapfrog", IsLeapfrog);
            IsRepeat = fields.Flag("repeat", IsRepeat);
            PartnerId = fields.Text("partner", PartnerId);
            PartnerHpa = fields.Number("partner_pressure", PartnerHpa, 4);
        }
    }
}
