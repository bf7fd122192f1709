using Alidade.Instrument;
using Alidade.Numerics;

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
                return Work.Each(names.Length, i =>
                {
                    FieldProgram program = catalog.Program(names[i])!;
                    Print(call.Report, "run " + names[i], program.Usage, program.Purpose);
                });
            }

            Command[] family = catalog.Family(word)
                ?? throw new RefusalException(ErrorCode.UnknownCommand, "There is no command \"" + Request.Shown(word) + "\". Enter help for the list.");
            return Work.Each(family.Length, i => Print(call.Report, family[i].Words, family[i].Usage, family[i].Purpose));
        }

        private static Work ListFamilies(Call call, string[] families, int index)
        {
            Command[] family = call.Runner.Catalog.Family(families[index])!;
            return Work.Each(family.Length, i => Print(call.Report, family[i].Words, "", family[i].Purpose))
                .Then(() => index + 1 < families.Length ? ListFamilies(call, families, index + 1) : null);
        }

        private static void Print(Report report, string words, string usage, string purpose) =>
            report.Begin("help").Text("command", words).Text("values", Parameter.Describe(usage)).Text("text", purpose).End();
    }
}
