using Alidade.Numerics;
using Alidade.Storage;

namespace Alidade.Instrument
{
    /// <summary>Reports a record's stored fields with every digit, so that the text gives back the same bytes.</summary>
    public sealed class ReportFields : Fields
    {
        private readonly Report _report;
        private readonly bool _showsDefaults;

        /// <summary>A zero or a <c>no</c> is left out unless <paramref name="showsDefaults"/> is set.</summary>
        public ReportFields(Report report, bool showsDefaults)
        {
            _report = report;
            _showsDefaults = showsDefaults;
        }

        public override int Integer(string key, int value)
        {
            if (value != 0 || _showsDefaults)
                _report.Integer(key, value);
            return value;
        }

        public override bool Flag(string key, bool value)
        {
            if (value || _showsDefaults)
                _report.Flag(key, value);
            return value;
        }

        public override int Choice(string key, int value, string words)
        {
            string[] names = words.Split(' ');
            _report.Text(key, value >= 0 && value < names.Length ? names[value] : NumberText.Integer(value));
            return value;
        }

        public override int Flags(string key, int value, string words)
        {
            _report.Flags(key, value, words);
            return value;
        }

        public override double Number(string key, double value, int decimals) => Show(key, value, Quantity.Plain, decimals);

        public override double Length(string key, double metres) => double.IsNaN(metres)
            ? metres
            : Show(key, metres, Quantity.Metres, Maths.Round(metres * 1e6) % 100 == 0 ? 4 : LengthDecimals);

        public override double Angle(string key, double degrees) => Show(key, degrees, Quantity.Degrees, AngleDecimals);

        public override double Circle(string key, double degrees) => Angle(key, degrees);

        public override double SmallAngle(string key, double degrees) => Show(key, degrees, Quantity.Degrees, 6);

        public override double[]? Numbers(string key, double[]? values, int decimals)
        {
            if (values != null && values.Length > 0)
                _report.Numbers(key, values, decimals);
            return values;
        }

        public override long Time(string key, long utcSeconds)
        {
            _report.Time(key, utcSeconds);
            return utcSeconds;
        }

        public override string? Text(string key, string? value)
        {
            _report.Text(key, value);
            return value;
        }

        private double Show(string key, double value, Quantity quantity, int decimals)
        {
            _report.Value(key, value, quantity, decimals);
            return value;
        }
    }
}
