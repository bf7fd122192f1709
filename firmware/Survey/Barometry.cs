using Alidade.Numerics;

namespace Alidade.Survey
{
    /// <summary>
    /// Heights from air pressure (§22–23). A rise is from the point with pressure p1 to the one with p2, both in hPa.
    /// The temperature is the air's, as the mean of both points, and not the sensor's.
    /// </summary>
    public static class Barometry
    {
        // The book's mean values, which turn its constant 18400 into 18464.
        private const double MeanVapourRatio = 0.01;
        private const double MeanHeight = 500;
        private const double MeanLatitude = 50;

        /// <summary>
        /// The full formula. Each of the last three may be <see cref="Maybe.None"/>, and then takes the book's mean value.
        /// With none of them it is <see cref="ShortRise"/>.
        /// </summary>
        public static double Rise(
            double p1, double p2, double airCelsius, double latitude, double meanHeight, double humidityPercent)
        {
            if (!Maybe.Has(latitude) && !Maybe.Has(meanHeight) && !Maybe.Has(humidityPercent))
                return ShortRise(p1, p2, airCelsius);

            double column = AirColumn(p1, p2, airCelsius);
            latitude = Maybe.Or(latitude, MeanLatitude);
            meanHeight = Maybe.Or(meanHeight, MeanHeight);
            Require.Within(latitude, -90, 90, "the latitude must be -90 to 90 degrees; correct it or leave it out");
            Require.Within(meanHeight, -2000, 10_000, "the mean height must be -2000 to 10000 m; correct it or leave it out");
            double vapourRatio = Maybe.Has(humidityPercent)
                ? VapourPressure(airCelsius, humidityPercent) / ((p1 + p2) / 2)
                : MeanVapourRatio;
            return 18400 * column * (1 + 0.377 * vapourRatio) * (1 + 2 * meanHeight / TrigHeight.EarthRadius)
                * (1 + 0.00265 * Angle.Cos(2 * latitude));
        }

        /// <summary>18464 · log₁₀(p1 / p2) · (1 + t / 273).</summary>
        public static double ShortRise(double p1, double p2, double airCelsius) => 18464 * AirColumn(p1, p2, airCelsius);

        /// <summary>The height above the level where the barometer reads 762 mm. Two of them differ by <see cref="ShortRise"/>.</summary>
        public static double RawHeight(double hpa, double airCelsius) => ShortRise(762 * Units.HpaPerMmHg, hpa, airCelsius);

        /// <summary>The metres to climb for the pressure to fall by 1 hPa, at the mean pressure of two points.</summary>
        public static double HeightStep(double meanHpa, double airCelsius)
        {
            RequirePressure(meanHpa);
            RequireAirTemperature(airCelsius);
            return 8019 * (1 + airCelsius / 273) / meanHpa;
        }

        /// <summary>The pressure at this rise above a point, by the short form.</summary>
        public static double PressureAbove(double hpa, double rise, double airCelsius) =>
            hpa * Maths.Pow(10, -rise / (18464 * (1 + airCelsius / 273)));

        /// <summary>A pressure's share of the rise between two known heights (§23), as the book's straight line or by logarithms.</summary>
        public static double ShareOfRise(double hpa, double p1, double p2, bool isLinear)
        {
            if (Maths.Abs(p1 - p2) < 0.01)
                throw new RefusalException(ErrorCode.NoSolution, "both known heights have the same pressure; choose two that lie far apart");
            return isLinear ? (p1 - hpa) / (p1 - p2) : Maths.Log(p1 / hpa) / Maths.Log(p1 / p2);
        }

        /// <summary>In hPa, from relative humidity over water, by the Magnus formula.</summary>
        public static double VapourPressure(double celsius, double humidityPercent)
        {
            RequireAirTemperature(celsius);
            Require.Within(humidityPercent, 0, 100, "the humidity must be 0 to 100 per cent; correct it or leave it out");
            return humidityPercent / 100 * 6.112 * Maths.Exp(17.62 * celsius / (243.12 + celsius));
        }

        /// <summary>
        /// What a reading on an out-and-back loop would have been at the loop's start, if the weather changed evenly (§23).
        /// The start and end pressures are read at the same point. Any one unit of pressure, and any one of time.
        /// </summary>
        public static double RemoveDrift(
            double pressure, double elapsed, double loopDuration, double startPressure, double endPressure)
        {
            if (!Maybe.Has(loopDuration) || loopDuration <= 0)
                throw new RefusalException(ErrorCode.NoSolution, "the loop must end later than it starts; check the clock");
            Require.Within(elapsed, 0, loopDuration, "the reading must lie between the loop's start and end; check the clock");
            return pressure - (endPressure - startPressure) * elapsed / loopDuration;
        }

        private static double AirColumn(double p1, double p2, double airCelsius)
        {
            RequirePressure(p1);
            RequirePressure(p2);
            RequireAirTemperature(airCelsius);
            return Maths.Log10(p1 / p2) * (1 + airCelsius / 273);
        }

        private static void RequirePressure(double hpa) =>
            Require.Within(hpa, 300, 1100, "a pressure must be 300 to 1100 hPa (225 to 825 mmHg); check the value and its unit");

        private static void RequireAirTemperature(double celsius) =>
            Require.Within(celsius, -90, 70, "the air temperature must be -90 to 70 C; check the value and its unit");
    }
}
