using Alidade.Instrument;
using Alidade.Numerics;
using Alidade.Storage;

namespace Alidade.Commands
{
    public static class JobCommands
    {
        public static Command[] All() => new Command[]
        {
            new("job", "", "Show the open job", Show),
            new("job new", "name:name", "Begin a job", New),
            new("job open", "name:name", "Go on with an earlier job", Open),
            new("job list", "", "List the jobs", List),
            new("job delete", "name:name ?confirm:flag", "Delete a job for good", Delete),
            new("job set", "?refraction:number ?scale:number ?sea_level:flag ?latitude:angle", "Set how the whole job is reduced", Set),
            new("job reduce", "?calibration:stored|current ?only:count", "Reduce the job again, if wanted with today's calibration", Reduce),
            new("job check", "", "Check every record on flash", Check),
            new("job downloaded", "records:count", "Note that the open job is safely copied, up to this record", Downloaded),
        };

        public static string DeletionWarning(Fieldwork field, int number)
        {
            int copied = field.Configuration.DownloadedBytes(number);
            return copied == 0 ? "This job was NEVER downloaded."
                : copied != field.Jobs.SizeOf(number) ? "This job has CHANGED since it was downloaded."
                : "This job was downloaded.";
        }

        private static Work? Downloaded(Call call)
        {
            Fieldwork field = call.Field;
            if (call.Args.Integer("records", 0) != field.Journal.LastSeq)
                throw new RefusalException(ErrorCode.CheckFailed, "The job has another number of records than that. Download it again.");
            field.MarkDownloaded(field.Jobs.OpenNumber, field.Jobs.SizeOf(field.Jobs.OpenNumber));
            return null;
        }

        private static Work? Show(Call call)
        {
            Fieldwork field = call.Field;
            Report report = call.Report.Begin("job-info").Text("name", field.Jobs.OpenName).Flag("open", true)
                .Integer("records", field.Journal.LastSeq).Integer("free_bytes", field.Journal.FreeBytes);
            field.Options.Visit(new ReportFields(report, true));
            report.End();
            return null;
        }

        private static Work? New(Call call)
        {
            JobShelf jobs = call.Field.Jobs;
            string name = call.Args.Name("name");
            if (jobs.NumberOf(name) != 0)
                throw new RefusalException(ErrorCode.Exists, "Job " + name + " exists. Choose another name, or enter job open.");
            if (jobs.Numbers().Length >= JobShelf.MaxJobs)
                throw new RefusalException(
                    ErrorCode.Limit, "The instrument holds " + NumberText.Integer(JobShelf.MaxJobs) + " jobs. Dump one, then delete it.");
            return Switch(call, Maths.Max(jobs.HighestNumber(), jobs.OpenNumber) + 1, name);
        }

        private static Work? Open(Call call) => Switch(call, NumberOf(call), null);

        private static Work Switch(Call call, int number, string? newName) =>
            Work.Later(() => call.Field.OpenJob(number, newName)).Then(() => Settle(call));

        private static Work Settle(Call call) => Work.Later(call.Runner.Programs.Restore).Then(() =>
        {
            call.Field.Setups.NoticeKept();
            return Show(call);
        });

        private static Work List(Call call)
        {
            JobShelf jobs = call.Field.Jobs;
            int[] numbers = jobs.Numbers();
            if (jobs.SizeOf(jobs.OpenNumber) == 0)
                call.Report.Begin("job-info").Text("name", jobs.OpenName).Flag("open", true).Integer("bytes", 0).End();
            return Work.Each(numbers.Length, i =>
            {
                JobRecord job = jobs.Describe(numbers[i]);
                call.Report.Begin("job-info").Text("name", job.JobName).Flag("open", numbers[i] == jobs.OpenNumber)
                    .Integer("bytes", jobs.SizeOf(numbers[i])).Time("time", job.Time).End();
            });
        }

        private static Work? Delete(Call call)
        {
            Fieldwork field = call.Field;
            int number = NumberOf(call);
            if (!call.Args.Flag("confirm", false))
                throw Arguments.Missing(DeletionWarning(field, number) + " Deleting cannot be undone. If you are sure, add confirm=yes.");
            if (field.Configuration.DownloadedBytes(number) != 0)
                field.MarkDownloaded(number, 0);
            field.Jobs.Delete(number);
            if (number != field.Jobs.OpenNumber)
                return null;
            field.OpenLastJob();
            return field.Refresh().Then(() => Settle(call));
        }

        private static Work? Set(Call call)
        {
            Arguments args = call.Args;
            OptionsRecord old = call.Field.Options;
            var options = new OptionsRecord
            {
                Refraction = args.Within("refraction", -5, 5, old.Refraction),
                Scale = args.Within("scale", 0.99, 1.01, old.Scale),
                ToSeaLevel = args.Flag("sea_level", old.ToSeaLevel),
                Latitude = args.Within("latitude", -90, 90, old.Latitude),
            };
            if (args.Count == 0)
                return Show(call);
            return JobReduction.After(call.Field, () =>
            {
                call.Field.Change(options);
                return null;
            });
        }

        private static Work Reduce(Call call)
        {
            int only = call.Args.Integer("only", 0);
            if (call.Args.Text("calibration") != "current")
            {
                if (only != 0)
                    throw Arguments.Missing("only= names the calibration record to replace, so add calibration=current.");
                return JobReduction.After(call.Field, () => null);
            }

            var recalibration = new Recalibration(call.Field, only);
            return JobReduction.After(call.Field, () => recalibration);
        }

        private static Work Check(Call call)
        {
            var scrubber = new Scrubber(call.Field);
            return scrubber.Then(() =>
            {
                call.Report.Begin("checked").Integer("records", call.Field.Journal.LastSeq).Integer("lost", scrubber.LostCount).End();
                return null;
            });
        }

        private static int NumberOf(Call call)
        {
            string name = call.Args.Name("name");
            int number = call.Field.Jobs.NumberOf(name);
            return number != 0 ? number : throw new RefusalException(ErrorCode.NotFound, "There is no job " + name + ". See job list.");
        }
    }
}
