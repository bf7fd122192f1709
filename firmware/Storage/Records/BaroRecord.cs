using Alidade.Numerics;

namespace Alidade.Storage
{
    /// <summary>One reading of an out-and-back barometer loop (§23), which is known by the seq of its start.</summary>
    public sealed class BaroRecord : Record
    {
        public string Id = "";
        public BaroRole Role;
        public int Loop;
        public long Time;
        public int Calibration;
        public PressureReading Reading = new();
        public double AirCelsius = Maybe.None;
        public double HumidityPercent = Maybe.None;

        /// <summary>The height that the loop starts from.</summary>
        public double KnownHeight = Maybe.None;

        public override int Kind => RecordKind.Baro;

        public override int Key => Role == BaroRole.Close ? RecordKey.OfOwner(Loop) : RecordKey.OfSight(Id);

        public override void Visit(Fields fields)
        {
            Id = fields.Text("id", Id) ?? "";
            Role = (BaroRole)fields.Choice("role", (int)Role, "point start close");
            Loop = fields.Integer("loop", Loop);
            Time = fields.Time("time", Time);
            Calibration = fields.Integer("calibration", Calibration);
            Reading.Visit(fields);
            AirCelsius = fields.Number("temp", AirCelsius, 2);
            HumidityPercent = fields.Number("humidity", HumidityPercent, 1);
            KnownHeight = fields.Length("known_height", KnownHeight);
        }
    }
}
