namespace Alidade.Storage
{
    /// <summary>What may be wrong with a result, one bit each. The lowest seven are stored with a raw reading.</summary>
    public static class Warning
    {
        public const int HzGlitch = 1 << 0;
        public const int VGlitch = 1 << 1;
        public const int TiltGlitch = 1 << 2;
        public const int BarometerGlitch = 1 << 3;
        public const int BatteryLow = 1 << 4;

        /// <summary>Not a warning: the reading was typed from a manual instrument.</summary>
        public const int Manual = 1 << 5;
        public const int Uncalibrated = 1 << 7;
        public const int AxesUntested = 1 << 8;
        public const int TiltUnzeroed = 1 << 9;
        public const int Knocked = 1 << 10;
        public const int Unoriented = 1 << 11;
        public const int StationLost = 1 << 12;
        public const int CalibrationLost = 1 << 13;
        public const int Stale = 1 << 14;
        public const int Damaged = 1 << 15;
        public const int MiddleHair = 1 << 16;
        public const int Differs = 1 << 17;
        public const int Drift = 1 << 18;
        public const int DieTemperature = 1 << 19;
        public const int ClockLost = 1 << 20;
        public const int OutsideRange = 1 << 21;
        public const int WeakFigure = 1 << 22;
        public const int OverLimit = 1 << 23;
        public const int Unchecked = 1 << 24;
        public const int Suspect = 1 << 25;
        public const int NoTarget = 1 << 26;

        public const string Words =
            "hz-glitch v-glitch tilt-glitch barometer-glitch battery-low manual spare uncalibrated axes-untested tilt-unzeroed "
            + "knocked unoriented station-lost calibration-lost stale damaged middle-hair differs drift die-temperature clock-lost "
            + "outside-range weak-figure over-limit unchecked suspect no-target";
    }
}
