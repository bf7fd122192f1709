using Alidade.Commands;
using Alidade.Storage;

namespace Alidade.Panel
{
    /// <summary>The jobs on flash: begin one, open one, delete one.</summary>
    internal static class JobMenus
    {
        public static MenuScreen Jobs(FrontPanel panel) => new(
            "Job " + panel.Field.Jobs.OpenName,
            new[] { "New job", "Open a job", "Delete a job", "Scale, refraction" },
            index => Menus.Show(
                panel, index is 1 or 2 ? Choose(panel, index == 2) : Menus.Form(panel, index == 0 ? "job new" : "job set", panel.Home)));

        private static MenuScreen Choose(FrontPanel panel, bool deletes)
        {
            JobShelf shelf = panel.Field.Jobs;
            int[] numbers = shelf.Numbers();
            string[] names = new string[numbers.Length];
            for (int i = 0; i < numbers.Length; i++)
                names[i] = shelf.Describe(numbers[i]).JobName;
            return new MenuScreen(deletes ? "Delete" : "Open", names, index =>
            {
                var request = Request.Parse(deletes ? "job delete confirm=yes" : "job open");
                request.Add("name", names[index]);
                if (deletes)
                    Menus.Show(panel, new QuestionScreen(
                        JobCommands.DeletionWarning(panel.Field, numbers[index]) + " Delete " + names[index] + " for good?", request));
                else
                    panel.Run(request, panel.Home);
            });
        }
    }
}
