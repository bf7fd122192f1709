using System;

namespace Alidade.Hal
{
    /// <summary>Picks the driver and the bus settings for an encoder.</summary>
    public static class AngleHeads
    {
        /// <summary>The clocks are slow to suit hand wiring: the interpreter takes far longer than a frame does.</summary>
        public static void OpenBus(ISpiBus bus, EncoderFormat format)
        {
            switch (format.Chip)
            {
                case EncoderChip.Biss:
                case EncoderChip.Ssi:
                    bus.Open(2, 500_000);
                    break;
                case EncoderChip.Mt6835:
                    bus.Open(3, 1_000_000);
                    break;
                default:
                    bus.Open(1, 1_000_000);
                    break;
            }
        }

        public static IAngleHead Create(ISpiBus bus, int selectLine, EncoderFormat format) => format.Chip switch
        {
            EncoderChip.Biss => new BissHead(bus, selectLine, format),
            EncoderChip.Ssi => new SsiHead(bus, selectLine, format),
            EncoderChip.Mt6835 => new Mt6835Head(bus, selectLine, format),
            EncoderChip.As5047p or EncoderChip.As5048a => new As504xHead(bus, selectLine, format),
            _ => throw new ArgumentException("There is no driver for this encoder chip."),
        };

        /// <summary>The angle of one count.</summary>
        public static double StepDegrees(EncoderFormat format)
        {
            int bits = format.Chip switch
            {
                EncoderChip.Mt6835 => 21,
                EncoderChip.As5047p or EncoderChip.As5048a => 14,
                _ => format.Bits,
            };
            if (bits < 10 || bits > 32)
                throw new ArgumentException("An encoder's position must have 10 to 32 bits.");
            return 360.0 / (1L << bits);
        }
    }
}
