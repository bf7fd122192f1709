namespace Alidade.Hal
{
    public interface IBarometer
    {
        double PressureHpa { get; }

        /// <summary>The die's temperature, which is usually above the air's.</summary>
        double DieCelsius { get; }

        /// <summary>Makes one conversion, about 60 ms, setting the chip up first if need be. It never throws.</summary>
        SensorStatus Read();
    }
}
