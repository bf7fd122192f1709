namespace Alidade.Storage
{
    /// <summary>The kinds of record. The numbers are stored; the words begin their lines on the serial port.</summary>
    public static class RecordKind
    {
        public const int Lost = 0;
        public const int Job = 1;
        public const int Options = 2;
        public const int Calibration = 3;
        public const int Point = 4;
        public const int Station = 5;
        public const int StationFix = 6;
        public const int Backsight = 7;
        public const int Shot = 8;

        /// <summary>A shot to a point that already has coordinates.</summary>
        public const int ShotToKnown = 9;
        public const int Baro = 10;
        public const int Undo = 11;
        public const int Reduce = 12;
        public const int Recalibrate = 13;
        public const int Program = 14;
        public const int Step = 15;
        public const int Note = 16;
        public const int Photo = 17;
        public const int Move = 18;

        /// <summary>What this unit logged as a base, what another unit sent it, and what ties the two together.</summary>
        public const int BaroBase = 19;
        public const int BaroOther = 20;
        public const int BaroTie = 21;
        public const int Last = BaroTie;

        /// <summary>The kinds that <c>undo</c> can take back, one bit a kind.</summary>
        public const int Undoable =
            (1 << Point) | (1 << Shot) | (1 << ShotToKnown) | (1 << Baro) | (1 << Step) | (1 << Note) | (1 << Photo);

        public static string Word(int kind) => kind switch
        {
            Job => "job",
            Options => "options",
            Calibration => "calibration",
            Point => "point",
            Station => "station",
            StationFix => "station-fix",
            Backsight => "backsight",
            Shot or ShotToKnown => "shot",
            Baro or BaroBase => "baro",
            BaroOther => "baro-other",
            BaroTie => "baro-tie",
            Undo => "undo",
            Reduce => "reduce",
            Recalibrate => "recalibrate",
            Program => "program",
            Step => "step",
            Note => "note",
            Photo => "photo",
            Move => "move",
            _ => "lost",
        };

        public static Record Create(int kind) => kind switch
        {
            Job => new JobRecord(),
            Options => new OptionsRecord(),
            Calibration => new CalibrationRecord(),
            Point => new PointRecord(),
            Station => new StationRecord(),
            StationFix => new StationRecord { IsFix = true },
            Backsight => new BacksightRecord(),
            Shot or ShotToKnown => new ShotRecord(),
            Baro or BaroBase => new BaroRecord(),
            BaroOther => new BaroOtherRecord(),
            BaroTie => new BaroTieRecord(),
            Undo => new UndoRecord(),
            Reduce => new ReduceRecord(),
            Recalibrate => new RecalibrateRecord(),
            Program => new ProgramRecord(),
            Step => new StepRecord(),
            Note => new NoteRecord(),
            Photo => new PhotoRecord(),
            Move => new MoveRecord(),
            _ => new LostRecord(),
        };
    }
}
