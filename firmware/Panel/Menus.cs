using Alidade.Commands;

namespace Alidade.Panel
{
    /// <summary>The menus. All but the first are made from the catalog, so every command and program has its place.</summary>
    public static class Menus
    {
        // These have screens of their own, or make sense only on a cable.
        private const string NotInMenus = "|help|run|take|finish|confirm|cancel|undo|dump|import|job-sum|stream|job open|job delete|job list|job downloaded|";

        public static MenuScreen Main(FrontPanel panel) => new(
            "Menu",
            new[] { "Station", "Backsight", "Next name and code", "Programs", "Points", "Jobs", "Calculations", "Settings", "All commands" },
            index => Show(panel, index switch
            {
                0 => Form(panel, "station", panel.Home),
                1 => Form(panel, "backsight", panel.Home),
                2 => Naming(panel),
                3 => ProgramGroups(panel),
                4 => Points(panel),
                5 => JobMenus.Jobs(panel),
                6 => Family(panel, "calc"),
                7 => Settings(panel),
                _ => Families(panel),
            }));

        /// <summary>A running program's menu. It begins with the choices of the step, such as keeping a peg.</summary>
        public static MenuScreen Program(FrontPanel panel, Screen program, Parameter? choice)
        {
            const string Always = "Finish|Undo the last step|Cancel the program|Main menu";
            string[] items = (choice == null ? Always : choice.Kind + "|" + Always).Split('|');
            return new MenuScreen(panel.Runner.Programs.CurrentName, items, index =>
            {
                int always = index + 4 - items.Length;
                if (always < 2)
                    panel.Run(always < 0 ? "take " + choice!.Key + "=" + items[index] : always == 0 ? "finish" : "undo", program);
                else
                    Show(panel, always == 2 ? new QuestionScreen("End the program and keep no result?", Request.Parse("cancel")) : Main(panel));
            });
        }

        /// <summary>A shot by a typed distance or by angles alone, named and coded like any other.</summary>
        public static FormScreen OtherShot(FrontPanel panel)
        {
            const string Usage = "?distance:length ?target:length ?slope:length";
            return new FormScreen("shot", "Empty: angles alone. With no target, aim at the ground.", Usage, "shot", typed =>
            {
                Request shot = panel.Shot();
                for (int i = 0; i < typed.PairCount; i++)
                    shot.Add(typed.Key(i), typed.Value(i));
                panel.Run(shot, panel.Home);
            });
        }

        public static FormScreen Form(FrontPanel panel, string words, Screen after) => Form(panel, panel.Runner.Find(Request.Parse(words)), after);

        internal static void Show(FrontPanel panel, Screen screen) => panel.Show(screen, panel.Current);

        private static FormScreen Form(FrontPanel panel, Command command, Screen after) =>
            new(command.Words, command.Purpose, command.Usage, command.Words, request =>
            {
                if (command.Words is "point delete" or "cal restore")
                    Show(panel, new QuestionScreen(command.Purpose + "?", request));
                else if (command.Words == "set" && request.PairCount > 0)
                    Show(panel, new QuestionScreen("Change the settings? Other encoders need a new calibration.", request));
                else
                    panel.Run(request, after);
            });

        private static FormScreen Naming(FrontPanel panel)
        {
            const string Usage = "?code:name ?id:name";
            var form = new FormScreen("Next shot", "Names count up by themselves. The code repeats.", Usage, "", request =>
            {
                var values = new Arguments(request, Usage, panel.Field.Settings);
                panel.Code = values.Text("code");
                panel.NextId = values.Text("id");
                panel.Return(panel.Home);
            });
            form.Suggest(0, panel.Code);
            return form;
        }

        // The units have a form of their own, so that nobody passes through the encoders' fields to reach them.
        private static MenuScreen Settings(FrontPanel panel) => new(
            "Settings",
            new[] { "Units", "All settings" },
            index => Show(panel, index == 1
                ? Form(panel, "set", panel.Home)
                : new FormScreen("Units", "An empty field stays as it is.", SettingsCommand.UnitKeys, "set",
                    request => panel.Run(request, panel.Home))));

        private static MenuScreen Points(FrontPanel panel) => new(
            "Points",
            new[] { "Browse", "Add", "Find by name", "Plan" },
            index => Show(panel, index == 0 ? new PointsScreen() : index == 3
                ? new PlanScreen() : Form(panel, index == 1 ? "point add" : "point show", panel.Home)));

        private static MenuScreen ProgramGroups(FrontPanel panel)
        {
            CommandSet[] sets = panel.Runner.Catalog.SetsWithPrograms();
            string[] titles = new string[sets.Length];
            for (int i = 0; i < sets.Length; i++)
                titles[i] = sets[i].Title;
            return new MenuScreen("Programs", titles, group =>
            {
                string[] names = sets[group].Programs.Split(' ');
                Show(panel, new MenuScreen(titles[group], names, index => Show(panel, Form(panel, "run " + names[index], panel.Home))));
            });
        }

        private static MenuScreen Families(FrontPanel panel)
        {
            string[] words = Offered(panel.Runner.Catalog.Families.Split(' '));
            return new MenuScreen("All commands", words, index => Show(panel, Family(panel, words[index])));
        }

        private static Screen Family(FrontPanel panel, string word)
        {
            Command[] family = panel.Runner.Catalog.Family(word)!;
            string[] all = new string[family.Length];
            for (int i = 0; i < family.Length; i++)
                all[i] = family[i].Words;
            string[] names = Offered(all);
            return names.Length == 1
                ? Form(panel, names[0], panel.Home)
                : new MenuScreen(word, names, index => Show(panel, Form(panel, names[index], panel.Current)));
        }

        /// <summary>Those of these commands or families that the menus list.</summary>
        public static string[] Offered(string[] names)
        {
            string kept = "";
            for (int i = 0; i < names.Length; i++)
            {
                if (NotInMenus.IndexOf("|" + names[i] + "|") < 0)
                    kept += (kept.Length == 0 ? "" : "|") + names[i];
            }

            return kept.Split('|');
        }
    }
}
