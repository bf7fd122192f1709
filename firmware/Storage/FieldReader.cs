using Alidade.Numerics;

namespace Alidade.Storage
{
    /// <summary>Unpacks fields. Past the end all are absent, so a field added later reads from an older record.</summary>
    internal sealed class FieldReader : Fields
    {
        private readonly byte[] _bytes;
        private readonly int _end;
        private int _at;

        public FieldReader(byte[] bytes, int start, int end)
        {
            _bytes = bytes;
            _at = start;
            _end = end;
        }

        public override int Integer(string key, int value) => (int)Unsigned();

        public override int Choice(string key, int value, string words) => (int)Unsigned();

        public override int Flags(string key, int value, string words) => (int)Unsigned();

        public override double Number(string key, double value, int decimals) =>
            Scaled(FieldCoding.PowerOfTen(decimals), decimals >= FieldCoding.DroppingDecimals);

        public override double SmallAngle(string key, double degrees) => Scaled(FieldCoding.SmallStepsPerDegree, false);

        public override double[]? Numbers(string key, double[]? values, int decimals)
        {
            int count = (int)Unsigned();
            if (count <= 0 || count > Frame.MaxLength)
                return null;
            values = new double[count];
            for (int i = 0; i < count; i++)
                values[i] = Number(key, 0, decimals);
            return values;
        }

        public override double Circle(string key, double degrees) => Word() / FieldCoding.CircleStepsPerDegree;

        public override long Time(string key, long utcSeconds) => Word();

        public override string? Text(string key, string? value)
        {
            int count = (int)Unsigned();
            if (count <= 0 || count > _end - _at)
                return null;
            _at += count;
            return Utf8.Decode(_bytes, _at - count, count);
        }

        private double Scaled(double scale, bool dropsZeros)
        {
            long code = Unsigned() - 1;
            if (code < 0)
                return Maybe.None;
            bool dropped = dropsZeros && (code & 1) == 0;
            if (dropsZeros)
                code >>= 1;
            long steps = (code & 1) == 0 ? code >> 1 : -((code + 1) >> 1);
            return (dropped ? steps * 1000 : steps) / scale;
        }

        private long Word()
        {
            long value = 0;
            for (int shift = 0; shift < 32 && _at < _end; shift += 8)
                value |= (long)(int)_bytes[_at++] << shift;
            return value;
        }

        private long Unsigned()
        {
            long value = 0;
            for (int shift = 0; shift < 63 && _at < _end; shift += 7)
            {
                int next = _bytes[_at++];
                value |= (long)(next & 127) << shift;
                if (next < 128)
                    break;
            }

            return value;
        }
    }
}
