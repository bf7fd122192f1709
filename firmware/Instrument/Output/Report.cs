using Alidade.Numerics;
using Alidade.Storage;

namespace Alidade.Instrument
{
    /// <summary>Where results go, one record at a time. Absent values are left out. This base class discards them.</summary>
    public class Report
    {
        public virtual Report Begin(string type) => this;

        public virtual Report Text(string key, string? value) => this;

        public virtual Report Integer(string key, long value) => this;

        public virtual Report Value(string key, double value, Quantity quantity, int decimals) => this;

        /// <summary>A list of at least one number.</summary>
        public virtual Report Numbers(string key, double[] values, int decimals) => this;

        /// <summary>Ends the record. A logged one has a seq, which is zero for the rest.</summary>
        public virtual void End(int seq)
        {
        }

        public void End() => End(0);

        public Report Number(string key, double value, int decimals) => Value(key, value, Quantity.Plain, decimals);

        public Report Length(string key, double metres) => Value(key, metres, Quantity.Metres, 4);

        public Report Angle(string key, double degrees) => Value(key, degrees, Quantity.Degrees, 7);

        /// <summary>An angle from 0 up to 360, which must not round up to 360.</summary>
        public Report Bearing(string key, double degrees) => Angle(key, Maybe.Has(degrees) && degrees >= 359.99999995 ? 0 : degrees);

        public Report Pressure(string key, double hpa) => Value(key, hpa, Quantity.Hpa, 4);

        public Report Flag(string key, bool value) => Text(key, value ? "yes" : "no");

        public Report Time(string key, long utcSeconds) => Text(key, utcSeconds == 0 ? null : TimeText.Iso(utcSeconds));

        public Report Warnings(int warnings) => Flags("warn", warnings & ~Warning.Manual, Warning.Words);

        public Report Place(Coordinates place) => Length("north", place.North).Length("east", place.East).Length("height", place.Height)
            .Length("sd_north", place.SdNorth).Length("sd_east", place.SdEast).Length("sd_height", place.SdHeight);

        public Report Flags(string key, int bits, string words)
        {
            if (bits == 0)
                return this;
            string[] names = words.Split(' ');
            string? list = null;
            for (int i = 0; i < names.Length && bits != 0; i++, bits >>= 1)
            {
                if ((bits & 1) != 0)
                    list = list == null ? names[i] : list + "," + names[i];
            }

            return Text(key, list);
        }

        /// <summary>Something the user should know that answers no command.</summary>
        public void Notice(string code, string text) => Begin("notice").Text("code", code).Text("text", text).End();
    }
}
