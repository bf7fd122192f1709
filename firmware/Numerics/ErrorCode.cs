namespace Alidade.Numerics
{
    /// <summary>The word after <c>error</c> on the serial line. Scripts rely on these.</summary>
    public static class ErrorCode
    {
        public const string UnknownCommand = "unknown-command";
        public const string UnknownKey = "unknown-key";
        public const string MissingValue = "missing-value";
        public const string BadValue = "bad-value";
        public const string BadLine = "bad-line";
        public const string LineTooLong = "line-too-long";
        public const string NoSolution = "no-solution";
        public const string NotFound = "not-found";
        public const string Exists = "exists";
        public const string NotReady = "not-ready";
        public const string CheckFailed = "check-failed";
        public const string Limit = "limit";
        public const string Sensor = "sensor";
        public const string Moving = "moving";
        public const string OutOfLevel = "out-of-level";
        public const string Battery = "battery";
        public const string FlashFull = "flash-full";
        public const string FlashFailed = "flash-failed";
        public const string Damaged = "damaged";
        public const string Internal = "internal";
    }
}
