namespace Alidade.Hal
{
    public sealed class Battery
    {
        private const double NominalVoltsPerCount = 3.3 / 4095;

        private readonly IPins _pins;

        public Battery(IPins pins)
        {
            _pins = pins;
        }

        /// <summary>The ratio is battery volts over pin volts. Trim it against a meter: the ESP32's ADC is rough.</summary>
        public double ReadVolts(double dividerRatio) => _pins.ReadBattery() * NominalVoltsPerCount * dividerRatio;
    }
}
