using System.Device.Adc;
using System.Device.Gpio;

namespace Alidade.Hal.Esp32
{
    /// <summary>The trigger, the LED, an active buzzer and the battery's divider.</summary>
    internal sealed class BoardPins : IPins
    {
        // The runtime names analogue inputs by channel. This one is Gpio.Battery.
        private const int BatteryChannel = 0;

        private readonly GpioPin _trigger;
        private readonly GpioPin _led;
        private readonly GpioPin _buzzer;
        private readonly AdcChannel _battery = new AdcController().OpenChannel(BatteryChannel);
        private bool _triggerIsHigh;
        private bool _ledIsOn;
        private bool _buzzerIsOn;

        public BoardPins(GpioController gpio)
        {
            // Outputs open low, which is off.
            _led = gpio.OpenPin(Gpio.Led, PinMode.Output);
            _buzzer = gpio.OpenPin(Gpio.Buzzer, PinMode.Output);

            // Reading a pin allocates, so it is read only when it changes. An edge's own level may be stale after a bounce.
            _trigger = gpio.OpenPin(Gpio.Trigger, PinMode.InputPullUp);
            _trigger.ValueChanged += (_, _) => SampleTrigger();
            SampleTrigger();
        }

        public bool ReadTrigger() => _triggerIsHigh;

        public void WriteLed(bool on)
        {
            if (on != _ledIsOn)
                _led.Toggle();
            _ledIsOn = on;
        }

        public void WriteBuzzer(bool on)
        {
            if (on != _buzzerIsOn)
                _buzzer.Toggle();
            _buzzerIsOn = on;
        }

        public int ReadBattery() => _battery.ReadValue();

        private void SampleTrigger() => _triggerIsHigh = (bool)_trigger.Read();
    }
}
