using Alidade.Numerics;

namespace Alidade.Storage
{
    /// <summary>How a job is reduced. The newest one holds for the whole job.</summary>
    public sealed class OptionsRecord : Record
    {
        public double Refraction = 0.13;

        /// <summary>Grid distance over the distance on the ground, or at sea level if that is asked for.</summary>
        public double Scale = 1;
        public bool ToSeaLevel;
        public double Latitude = Maybe.None;

        public override int Kind => RecordKind.Options;

        public override void Visit(Fields fields)
        {
            Refraction = fields.Number("refraction", Refraction, 4);
            Scale = fields.Number("scale", Scale, 9);
            ToSeaLevel = fields.Flag("sea_level", ToSeaLevel);
            Latitude = fields.Angle("latitude", Latitude);
        }
    }
}
