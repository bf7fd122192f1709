using Alidade.Numerics;

namespace Alidade.Storage
{
    /// <summary>The barometer's mean over one burst, before any correction.</summary>
    public sealed class PressureReading
    {
        public double Hpa;
        public double DieCelsius = Maybe.None;
        public int Warnings;

        /// <summary>Seconds since power-on, which time a loop even when the clock was never set.</summary>
        public int UptimeSeconds;

        /// <summary>Tells one power-on from another within the job: uptimes compare only where it is the same.</summary>
        public int PowerOn;

        public void Visit(Fields fields)
        {
            Hpa = fields.Number("pressure_raw", Hpa, 4);
            DieCelsius = fields.Number("die", DieCelsius, 2);
            Warnings = fields.Flags("flags", Warnings, Warning.Words);
            UptimeSeconds = fields.Integer("uptime", UptimeSeconds);
            PowerOn = fields.Integer("power_on", PowerOn);
        }
    }
}
