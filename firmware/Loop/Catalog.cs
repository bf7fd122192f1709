using Alidade.Calibrations;
using Alidade.Commands;

namespace Alidade.Loop
{
    /// <summary>The list of commands and guided programs.</summary>
    public sealed class Catalog : ICatalog
    {
        public string Families =>
            "help status job point station backsight shot undo note read stream baro calc run take finish confirm cancel cal set clock selftest dump";

        public string Programs => CalibrationPrograms.Names;

        public Command[]? Family(string word) => word switch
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
            "calc" => Join(CalcCommands.All(), new Command[0]),
            "cal" => CalibrationCommands.All(),
            "set" => SettingsCommand.All(),
            "clock" => StatusCommands.Clock(),
            "selftest" => SelfTest.All(),
            "dump" => JournalCommands.Dump(),
            _ => ProgramCommands.Family(word),
        };

        public FieldProgram? Program(string name) => CalibrationPrograms.Create(name);

        private static Command[] Join(Command[] first, Command[] second)
        {
            var all = new Command[first.Length + second.Length];
            System.Array.Copy(first, all, first.Length);
            System.Array.Copy(second, 0, all, first.Length, second.Length);
            return all;
        }
    }
}
