using System.CommandLine;
using Alidade.Loop;

namespace Alidade.DeviceLab.Soak;

internal static class SoakCommand
{
    private const int MostFailuresShown = 12;

    public static Command Create()
    {
        var lines = new Option<int>("--lines") { Description = "How many command lines.", DefaultValueFactory = _ => 1_000_000 };
        var journals =
            new Option<int>("--journals") { Description = "How many damaged journals.", DefaultValueFactory = _ => 100_000 };
        var seed = new Option<int>("--seed")
        {
            Description = "The first instrument's seed. Each next one adds 1.",
            DefaultValueFactory = _ => 1
        };
        var command = new Command("soak", "Looks for a crash, a hang or a loss of data under made-up lines and damaged journals.")
        {
            lines, journals, seed,
        };
        command.SetAction(given =>
        {
            int obeyed = 0, cuts = 0, lost = 0;
            var finished = new HashSet<string>();
            int failures = InBatches(given.GetValue(lines), LineSoak.LinesADay, given.GetValue(seed), (each, count) =>
            {
                var day = new LineSoak(each) { CutsPower = each % 2 == 0 };
                day.Run(count);
                (obeyed, cuts) = (obeyed + day.Obeyed, cuts + day.Cuts);
                finished.UnionWith(day.Finished);
            });
            string[] programs = [.. Parts.Catalog().Programs.Split(' ').Distinct()];
            Console.WriteLine($"{given.GetValue(lines):N0} lines, {obeyed:N0} of them obeyed, and {cuts:N0} power cuts.");
            Console.WriteLine($"{finished.Count} of {programs.Length} programs "
                + $"were brought to their end; not: {string.Join(", ", programs.Except(finished).DefaultIfEmpty("none"))}.");
            failures += InBatches(given.GetValue(journals), JournalSoak.CopiesAJob, given.GetValue(seed), (each, count) =>
            {
                var job = new JournalSoak(each);
                job.Run(count);
                lost += job.RecordsLost;
            });
            Console.WriteLine($"{given.GetValue(journals):N0} damaged journals, in which the damage took {lost:N0} records. {failures} failures.");
            return failures == 0 ? 0 : 1;
        });
        return command;
    }

    private static int InBatches(int total, int batch, int seed, Action<int, int> run)
    {
        int failures = 0;
        for (int done = 0; done < total; done += batch, seed++)
        {
            (int thisSeed, int count) = (seed, Math.Min(batch, total - done));

            // The bench sees a hang across turns. Only the wall clock can see one within a turn.
            Task<string?> task = Task.Run(() => Failure(() => run(thisSeed, count)));
            if (!task.Wait(TimeSpan.FromMinutes(2)))
                throw new LabException($"Seed {seed}: a turn never ended.");
            if (task.Result is { } failure && ++failures <= MostFailuresShown)
                Console.WriteLine($"Seed {seed}: {failure}");
        }

        return failures;
    }

    private static string? Failure(Action run)
    {
        try
        {
            run();
            return null;
        }
        catch (LabException failure)
        {
            return failure.Message;
        }
    }
}
