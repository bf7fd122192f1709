using System.Buffers.Binary;

namespace Alidade.Simulator.Rig.Chips;

/// <summary>The raw counts for a temperature and pressure, on a chip trimmed as in Bosch's worked example.</summary>
internal static class Bmx280Element
{
    private const long T1 = 27504, T2 = 26435, T3 = -1000;
    private const long P1 = 36477, P2 = -10685, P3 = 3024, P4 = 2855, P5 = 140, P6 = -7, P7 = 15500, P8 = -14600, P9 = 6000;

    public static void WriteTrimming(Span<byte> registers)
    {
        ReadOnlySpan<long> words = [T1, T2, T3, P1, P2, P3, P4, P5, P6, P7, P8, P9];
        for (int i = 0; i < words.Length; i++)
            BinaryPrimitives.WriteUInt16LittleEndian(registers[(2 * i)..], (ushort)words[i]);
    }

    /// <summary>Oversampling codes run from 1, for 16 bits, to 5, for all 20.</summary>
    public static (int Pressure, int Temperature) Raw(double pascals, double celsius, int pressureCode, int temperatureCode)
    {
        int temperature = Nearest(FineTemperature, celsius * 5120, temperatureCode);
        long fine = (long)Math.Round(FineTemperature(temperature));
        return (Nearest(raw => -Pascals(raw, fine), -pascals, pressureCode), temperature);
    }

    /// <summary>The count at which a rising curve comes closest to the target, found a bit at a time as an ADC would.</summary>
    private static int Nearest(Func<int, double> curve, double target, int code)
    {
        int step = 1 << (5 - code);
        int raw = 0;
        for (int bit = 1 << 19; bit >= step; bit >>= 1)
        {
            if (curve(raw + bit) <= target)
                raw += bit;
        }

        return raw + step < 1 << 20 && curve(raw + step) - target < target - curve(raw) ? raw + step : raw;
    }

    private static double FineTemperature(int raw)
    {
        double above = raw - 16 * T1;
        return Math.ScaleB(above * T2, -14) + Math.ScaleB(above * above * T3, -34);
    }

    /// <summary>The datasheet's fixed-point compensation, where the library and the driver use floating point.</summary>
    private static double Pascals(int raw, long fineTemperature)
    {
        long t = fineTemperature - 128_000;
        long offset = t * t * P6 + ((t * P5) << 17) + (P4 << 35);
        long scale = (((1L << 47) + ((t * t * P3) >> 8) + ((t * P2) << 12)) * P1) >> 33;
        long p = (((1_048_576L - raw) << 31) - offset) * 3125 / scale;
        p += ((P9 * (p >> 13) * (p >> 13)) >> 25) + ((P8 * p) >> 19);
        return ((p >> 8) + (P7 << 4)) / 256.0;
    }
}
