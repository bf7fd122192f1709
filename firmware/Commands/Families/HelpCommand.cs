using Alidade.Instrument;

namespace Alidade.Commands
{
    public static class HelpCommand
    {
        public static Command[] All() => new Command[] { new("help", "", "List the commands; help WORD shows their values", Help) };

        private static Work Help(Call call)
        {
            Catalog catalog = call.Runner.Catalog;
            string word = call.Request.Word(1);
            if (word.Length == 0)
            {
                string[] families = catalog.Families.Split(' ');
                return ListFamilies(call, families, 0);
            }

            if (word == "run")
            {
                string[] names = catalog.Programs.Split(' ');
                var programs = new Command[names.Length];
                for (int i = 0; i < names.Length; i++)
                    programs[i] = call.Runner.Programs.RunCommand(names[i]);
                return List(call.Report, programs, 0, true);
            }

            Command[] family = catalog.RequireFamily(word);
            return List(call.Report, family, 0, true);
        }

        private static Work ListFamilies(Call call, string[] families, int index)
        {
            Command[] family = call.Runner.Catalog.Family(families[index])!;
            return List(call.Report, family, 0, false).Then(() => index + 1 < families.Length ? ListFamilies(call, families, index + 1) : null);
        }

        // Not Work.Each, whose progress records would break up the list.
        private static Work List(Report report, Command[] commands, int index, bool showsValues)
        {
            Print(report, commands[index].Words, showsValues ? commands[index].Usage : "", commands[index].Purpose);
            return Work.Later(() => index + 1 < commands.Length ? List(report, commands, index + 1, showsValues) : null);
        }

        private static void Print(Report report, string words, string usage, string purpose) =>
            report.Begin("help").Text("command", words).Text("values", Parameter.Describe(usage)).Text("text", purpose).End();
    }
}
