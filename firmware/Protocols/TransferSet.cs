using Alidade.Commands;
using Alidade.Instrument;
using Alidade.Numerics;

namespace Alidade.Protocols
{
    /// <summary>The commands that <c>alidade download</c> and <c>upload</c> need beyond those for people.</summary>
    public sealed class TransferSet : CommandSet
    {
        private const int KeepMs = 30_000;

        private JobImport? _import;
        private long _usedAtMs;

        public override string Families => "import job-sum";

        public override Command[]? Family(string word) => word switch
        {
            "import" => new Command[]
            {
                new(word, JobImport.Usage, "Take in part of a record for a job that is not open; alidade upload sends these",
                    Import),
            },
            "job-sum" => new Command[] { new(word, "name:name", "Give a check sum of all of a job's records", Sum) },
            _ => null,
        };

        // An import holds a second journal open, which the heap should not carry all day.
        public override Work? Due(Fieldwork field)
        {
            if (_import != null && field.Board.Clock.UptimeMs - _usedAtMs > KeepMs)
                _import = null;
            return null;
        }

        // The sum may open a journal of its own too.
        private Work Sum(Call call)
        {
            _import = null;
            return JobSum.Report(call);
        }

        private Work? Import(Call call)
        {
            if (call.Runner.Programs.Current != null)
                throw new RefusalException(ErrorCode.NotReady, "A program is running, and the memory cannot hold both. Finish or cancel it first.");
            _usedAtMs = call.Field.Board.Clock.UptimeMs;
            return (_import ??= new JobImport(call.Field)).Take(call.Args);
        }
    }
}
