using Alidade.Numerics;

namespace Alidade.Storage
{
    /// <summary>One reading of a barometer loop or of a base's log (§23), which is known by the seq of its start.</summary>
    public sealed class BaroRecord : Record
    {
        public const string RoleWords = "point start close base log mark stop";

        public string Id = "";
        public BaroRole Role;
        public int Loop;
        public long Time;
        public int Calibration;
        public PressureReading Reading = new();
        public double AirCelsius = Maybe.None;
        public double HumidityPercent = Maybe.None;

        /// <summary>The height that the loop starts from or closes on.</summary>
        public double KnownHeight = Maybe.None;

        /// <summary>On a close: how the loop's points are fitted between its ends.</summary>
        public BaroFit Fit;

        /// <summary>On a base's reading: the time until the next.</summary>
        public int IntervalSeconds;

        public override int Kind => Role >= BaroRole.Base ? RecordKind.BaroBase : RecordKind.Baro;

        public override int Key => Role == BaroRole.Close ? RecordKey.OfOwner(Loop) : RecordKey.OfSight(Id);

        public override void Visit(Fields fields)
        {
            Id = fields.Text("id", Id) ?? "";
            Role = (BaroRole)fields.Choice("role", (int)Role, RoleWords);
            Loop = fields.Integer("loop", Loop);
            Time = fields.Time("time", Time);
            Calibration = fields.Integer("calibration", Calibration);
            Reading.Visit(fields);
            AirCelsius = fields.Number("temp", AirCelsius, 2);
            HumidityPercent = fields.Number("humidity", HumidityPercent, 1);
            KnownHeight = fields.Length("known_height", KnownHeight);
            Fit = (BaroFit)fields.Flags("fit", (int)Fit, "log linear");
            IntervalSeconds = fields.Integer("interval", IntervalSeconds);
        }
    }
}
