namespace Alidade.Hal
{
    public static class SensorStatusText
    {
        /// <summary>The status as it stands in records.</summary>
        public static string Word(SensorStatus status) => status switch
        {
            SensorStatus.Ok => "ok",
            SensorStatus.NoAnswer => "no-answer",
            SensorStatus.StuckLow => "stuck-low",
            SensorStatus.BadFrame => "bad-frame",
            SensorStatus.WrongChip => "wrong-chip",
            SensorStatus.ChipError => "chip-error",
            SensorStatus.WeakMagnet => "weak-magnet",
            SensorStatus.StrongMagnet => "strong-magnet",
            SensorStatus.Overspeed => "overspeed",
            SensorStatus.Undervoltage => "undervoltage",
            SensorStatus.WasReset => "was-reset",
            SensorStatus.Starting => "starting",
            SensorStatus.OutOfRange => "out-of-range",
            _ => "unknown",
        };

        /// <summary>What it means and what to check, as a clause to follow the sensor's name and a colon.</summary>
        public static string Advice(SensorStatus status) => status switch
        {
            SensorStatus.Ok => "it is working",
            SensorStatus.NoAnswer => "nothing answers; check its plug, power and select line",
            SensorStatus.StuckLow => "its data line stays low; check its power and look for a short to ground",
            SensorStatus.BadFrame => "its reply was garbled; try again, then check the cable and the chip named in the settings",
            SensorStatus.WrongChip => "another kind of chip answers; name the fitted chip in the settings",
            SensorStatus.ChipError => "the chip reports an error; try again, then check its mounting and switch off and on",
            SensorStatus.WeakMagnet => "its signal is weak; move the magnet closer and centre it, or clean an optical scale",
            SensorStatus.StrongMagnet => "its field is too strong; widen the gap to the magnet",
            SensorStatus.Overspeed => "it is turning too fast; hold the telescope still",
            SensorStatus.Undervoltage => "its supply is too low; check the battery and its power wire",
            SensorStatus.WasReset => "it lost its settings and is being set up; try again, then check its power wire",
            SensorStatus.Starting => "it is starting; try again in a moment",
            SensorStatus.OutOfRange => "the reading is beyond its range; for the tilt sensor, level the instrument",
            _ => "its state is unknown; switch off and on",
        };
    }
}
