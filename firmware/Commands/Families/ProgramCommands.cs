namespace Alidade.Commands
{
    /// <summary>The words that drive any guided program.</summary>
    public static class ProgramCommands
    {
        public static Command[]? Family(string word) => word switch
        {
            "run" => One("run", "Begin a guided program: run NAME", call => null),
            "take" => One("take", "Take the program's next step, with the values that its prompt lists", call =>
                call.Runner.Programs.Take(call.Args)),
            "finish" => One("finish", "Solve and show the program's result", call => call.Runner.Programs.Finish()),
            "confirm" => One("confirm", "Keep that result", call => call.Runner.Programs.Confirm()),
            "cancel" => One("cancel", "End the program and keep no result", call => call.Runner.Programs.Cancel()),
            _ => null,
        };

        private static Command[] One(string word, string purpose, CommandHandler handler) => new Command[] { new(word, "", purpose, handler) };
    }
}
