namespace Alidade.Hal
{
    public enum EncoderChip
    {
        Biss,
        Ssi,
        Mt6835,
        As5047p,
        As5048a,
    }
}
