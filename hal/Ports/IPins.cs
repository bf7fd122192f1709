namespace Alidade.Hal
{
    public interface IPins
    {
        /// <summary>The level of the trigger's pin, which the button pulls low. Not debounced.</summary>
        bool ReadTrigger();

        void WriteLed(bool on);

        void WriteBuzzer(bool on);

        /// <summary>Raw 12-bit counts from the battery's divider.</summary>
        int ReadBattery();
    }
}
