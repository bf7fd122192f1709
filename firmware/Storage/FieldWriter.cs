using Alidade.Numerics;

namespace Alidade.Storage
{
    /// <summary>Packs fields into bytes, and hands each back rounded as it will be read.</summary>
    internal sealed class FieldWriter : Fields
    {
        private readonly byte[] _bytes;
        private readonly int _limit;
        private int _at;

        private FieldWriter(byte[] bytes, int start, int limit)
        {
            _bytes = bytes;
            _at = start;
            _limit = limit;
        }

        /// <summary>Returns the end of the body. Zero means absent, so zeros at the end are left off.</summary>
        public static int Write(Record record, byte[] bytes, int start, int limit)
        {
            var writer = new FieldWriter(bytes, start, limit);
            record.Visit(writer);
            int end = writer._at;
            while (end > start && bytes[end - 1] == 0)
                end--;
            return end;
        }

        public override int Integer(string key, int value)
        {
            Unsigned(value);
            return value;
        }

        public override int Choice(string key, int value, string words) => Integer(key, value);

        public override int Flags(string key, int value, string words) => Integer(key, value);

        public override double Number(string key, double value, int decimals) =>
            Scaled(key, value, FieldCoding.PowerOfTen(decimals), decimals >= FieldCoding.DroppingDecimals);

        public override double SmallAngle(string key, double degrees) => Scaled(key, degrees, FieldCoding.SmallStepsPerDegree, false);

        public override double[]? Numbers(string key, double[]? values, int decimals)
        {
            int count = values == null ? 0 : values.Length;
            Unsigned(count);
            for (int i = 0; i < count; i++)
                values![i] = Number(key, values[i], decimals);
            return count == 0 ? null : values;
        }

        public override double Circle(string key, double degrees)
        {
            long steps = Maths.Round(degrees * FieldCoding.CircleStepsPerDegree) & 0xFFFFFFFFL;
            Word(steps);
            return steps / FieldCoding.CircleStepsPerDegree;
        }

        public override long Time(string key, long utcSeconds)
        {
            Word(utcSeconds);
            return utcSeconds;
        }

        public override string? Text(string key, string? value)
        {
            if (value == null || value.Length == 0)
            {
                Unsigned(0);
                return null;
            }

            var text = new TextBuffer(value.Length);
            text.Append(value);
            Unsigned(text.Length);
            Reserve(text.Length);
            System.Array.Copy(text.Bytes, 0, _bytes, _at, text.Length);
            _at += text.Length;
            return value;
        }

        private double Scaled(string key, double value, double scale, bool dropsZeros)
        {
            if (double.IsNaN(value))
            {
                Unsigned(0);
                return value;
            }

            double scaled = value * scale;
            if (scaled > 4e15 || scaled < -4e15)
                throw new RefusalException(ErrorCode.BadValue, "The value of " + key + " is too large to store. Check what you typed.");

            long steps = Maths.Round(scaled);
            bool dropped = dropsZeros && steps % 1000 == 0;
            long kept = dropped ? steps / 1000 : steps;
            long code = kept < 0 ? (-kept * 2) - 1 : kept * 2;
            Unsigned((dropsZeros ? (code * 2) + (dropped ? 0 : 1) : code) + 1);
            return steps / scale;
        }

        private void Word(long value)
        {
            Reserve(4);
            LittleEndian.Write16(_bytes, _at, (int)(value & 0xFFFF));
            LittleEndian.Write16(_bytes, _at + 2, (int)((value >> 16) & 0xFFFF));
            _at += 4;
        }

        private void Unsigned(long value)
        {
            Reserve(10);
            for (; value > 127; value >>= 7)
                _bytes[_at++] = (byte)((int)(value & 127) | 128);
            _bytes[_at++] = (byte)(int)value;
        }

        private void Reserve(int count)
        {
            if (_at + count > _limit)
                throw new RefusalException(ErrorCode.Limit, "That is too much for one record. Use shorter names or fewer values.");
        }
    }
}
