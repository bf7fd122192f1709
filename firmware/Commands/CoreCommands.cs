namespace Alidade.Commands
{
    public sealed class CoreCommands : CommandSet
    {
        public override string Families =>
            "help status job point station backsight shot undo note read stream baro calc run take finish confirm cancel "
            + "cal set clock selftest dump";

        public override Command[]? Family(string word) => word switch
        {
            "help" => HelpCommand.All(),
            "status" => StatusCommands.Status(),
            "job" => JobCommands.All(),
            "point" => PointCommands.All(),
            "station" => StationCommands.Station(),
            "backsight" => StationCommands.Backsight(),
            "shot" => ShotCommand.All(),
            "undo" => JournalCommands.Undo(),
            "note" => JournalCommands.Note(),
            "read" => ReadingCommands.Read(),
            "stream" => ReadingCommands.Stream(),
            "baro" => BaroCommands.All(),
            "calc" => CalcCommands.All(),
            "cal" => CalibrationCommands.All(),
            "set" => SettingsCommand.All(),
            "clock" => StatusCommands.Clock(),
            "selftest" => SelfTest.All(),
            "dump" => JournalCommands.Dump(),
            _ => ProgramCommands.Family(word),
        };
    }
}
