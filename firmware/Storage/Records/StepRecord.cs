namespace Alidade.Storage
{
    /// <summary>One step of a guided program. Playing a run's steps again brings back its whole state.</summary>
    public sealed class StepRecord : Record
    {
        public int Run;

        /// <summary>What was typed, as key=value pairs in degrees, metres, hPa and °C.</summary>
        public string? Values;
        public long Time;
        public int Calibration;
        public RawReading? Reading;
        public PressureReading? Pressure;

        /// <summary>As <see cref="ShotRecord.MiddleReset"/>, so that the step means the same after the setting has changed.</summary>
        public bool MiddleReset;

        public override int Kind => RecordKind.Step;

        public override int Key => RecordKey.OfOwner(Run);

        public override void Visit(Fields fields)
        {
            Run = fields.Integer("run", Run);
            Values = fields.Text("values", Values);
            Time = fields.Time("time", Time);
            Calibration = fields.Integer("calibration", Calibration);
            Reading = RawReading.VisitOptional(fields, Reading);
            if (fields.Flag("barometer", Pressure != null))
                (Pressure ??= new PressureReading()).Visit(fields);
            MiddleReset = fields.Flag("middle_reset", MiddleReset);
        }
    }
}
