namespace Alidade.Storage
{
    /// <summary>
    /// One pass over a record's fields. A record lists them once, as <c>X = fields.Length("x", X)</c>, and that list
    /// writes and reads it both on flash and as text. Each call returns the value that the field then has.
    /// </summary>
    public abstract class Fields
    {
        public const int LengthDecimals = 6;
        public const int AngleDecimals = 8;

        /// <summary>A count or another record's seq. Zero means absent.</summary>
        public abstract int Integer(string key, int value);

        /// <summary>An index into the blank-separated <paramref name="words"/>.</summary>
        public abstract int Choice(string key, int value, string words);

        /// <summary>A set of bits, named from the lowest by the blank-separated <paramref name="words"/>.</summary>
        public abstract int Flags(string key, int value, string words);

        public abstract double Number(string key, double value, int decimals);

        public abstract double[]? Numbers(string key, double[]? values, int decimals);

        /// <summary>A circle reading that is always present, kept as a 32-bit fraction of a turn.</summary>
        public abstract double Circle(string key, double degrees);

        /// <summary>A tilt or a scatter, kept in steps of 0.00005° (0.18″) so that it fits two bytes.</summary>
        public abstract double SmallAngle(string key, double degrees);

        /// <summary>Seconds since 1970, or zero when the clock was not set.</summary>
        public abstract long Time(string key, long utcSeconds);

        public abstract string? Text(string key, string? value);

        public virtual double Length(string key, double metres) => Number(key, metres, LengthDecimals);

        public virtual double Angle(string key, double degrees) => Number(key, degrees, AngleDecimals);

        public virtual bool Flag(string key, bool value) => Choice(key, value ? 1 : 0, "no yes") != 0;
    }
}
