using Alidade.Hal;
using Alidade.Numerics;
using Alidade.Storage;

namespace Alidade.Instrument
{
    /// <summary>The drivers that the settings ask for.</summary>
    public sealed class Sensors
    {
        public const string FrozenAdvice =
            "its readings do not stir; switch off and on, or set frozen_check=no if it filters them itself";

        public const double LowBatteryVolts = 3.5;
        private const double FlatBatteryVolts = 3.25;

        // Below this no cell is connected, and the board must be running from USB.
        private const double NoBatteryVolts = 1;

        private readonly Battery _battery;
        private readonly IPins _pins;

        public Sensors(IBoard board, Settings settings)
        {
            Settings = settings;
            Clock = board.Clock;
            EncoderFormat format = settings.Format();
            AngleHeads.OpenBus(board.AngleBus, format);
            Hz = new Circle("hz", Head(board, 0, format), settings.HzHeads == 2 ? Head(board, 1, format) : null,
                settings.HzHeadOffset, settings.HzReverse);
            V = new Circle("v", Head(board, 2, format), settings.VHeads == 2 ? Head(board, 3, format) : null,
                settings.VHeadOffset, settings.VReverse);
            Tilt = settings.HasTilt ? new Scl3300(board.TiltBus, board.Clock) : null;
            Barometer = settings.Barometer == 0 ? null : new Bmx280(board.Barometer, board.Clock, settings.Barometer == 2);
            StepDegrees = AngleHeads.StepDegrees(format);
            _battery = new Battery(board.Pins);
            _pins = board.Pins;
        }

        public Settings Settings { get; }

        public IClock Clock { get; }

        public Circle Hz { get; }

        public Circle V { get; }

        public ITiltSensor? Tilt { get; }

        public IBarometer? Barometer { get; }

        /// <summary>One count of the encoders.</summary>
        public double StepDegrees { get; }

        public bool IsTriggerDown => !_pins.ReadTrigger();

        public static RefusalException Failure(string sensor, SensorStatus status) =>
            Failure(sensor, SensorStatusText.Word(status), SensorStatusText.Advice(status));

        public static RefusalException Failure(string sensor, string fault, string advice) =>
            new(ErrorCode.Sensor, sensor + " " + fault + " (" + Title(sensor) + "): " + advice);

        public static RefusalException Frozen(string sensor) =>
            Failure(sensor, "frozen", FrozenAdvice);

        public static string Title(string sensor) => sensor switch
        {
            "hz" => "horizontal encoder",
            "hz2" => "horizontal encoder, second head",
            "v" => "vertical encoder",
            "v2" => "vertical encoder, second head",
            "tilt" => "tilt sensor",
            "battery" => "battery",
            _ => "pressure sensor",
        };

        /// <summary>Absent where the settings say there is no battery.</summary>
        public double BatteryVolts() => Settings.BatteryRatio > 0 ? _battery.ReadVolts(Settings.BatteryRatio) : Maybe.None;

        /// <summary>The battery's warning, if any. A flat one is refused, since sensors that starve give wrong numbers.</summary>
        public int CheckBattery()
        {
            int state = BatteryState();
            if (state < 0)
                throw new RefusalException(ErrorCode.Battery,
                    "The battery is flat. Change or charge it; the job and the station are kept.");
            return state;
        }

        /// <summary>The battery's warning, or −1 if it is flat.</summary>
        internal int BatteryState()
        {
            double volts = Maybe.Or(BatteryVolts(), LowBatteryVolts);
            return volts < FlatBatteryVolts && volts > NoBatteryVolts ? -1 : volts < LowBatteryVolts ? Warning.BatteryLow : 0;
        }

        private static IAngleHead Head(IBoard board, int line, EncoderFormat format) =>
            AngleHeads.Create(board.AngleBus, line, format);
    }
}
