using Alidade.Commands;
using Alidade.Instrument;
using Alidade.Numerics;
using Alidade.Storage;

namespace Alidade.Protocols
{
    /// <summary>One number for all that a job holds, so that a copy can be compared with it without sending it again.</summary>
    public static class JobSum
    {
        // A prime, and small enough for a command to take the sum as a count.
        private const int Modulus = 999_999_937;

        /// <summary>The sum after one more record. It starts from zero, and depends on the records' order.</summary>
        public static int Add(int sum, int kind, byte[] body)
        {
            uint crc = Crc32.Of(body, 0, body.Length, 0);
            int high = (int)(crc >> 16);
            int low = (int)(crc & 0xFFFF);
            return (int)(((sum * 48271L) + (high * 65536L) + low + kind + 1) % Modulus);
        }

        internal static Work Report(Call call)
        {
            JobShelf jobs = call.Field.Jobs;
            string name = call.Args.Name("name");
            int number = jobs.NumberOf(name);
            if (number == 0)
                throw new RefusalException(ErrorCode.NotFound, "There is no job " + name + ". See job list.");
            JobShelf shelf = number == jobs.OpenNumber ? jobs : new JobShelf(call.Field.Board.Flash);
            int sum = 0;
            return Work.Later(() => shelf == jobs ? null : Open(shelf, number, null))
                .Then(() => Work.Each(shelf.Journal.LastSeq, i =>
            {
                Record record = shelf.Journal.Read(i + 1);
                sum = Add(sum, record.Kind, record.Pack());
            })).Then(() =>
            {
                call.Report.Begin("job-sum").Text("name", name).Integer("records", shelf.Journal.LastSeq).Integer("sum", sum)
                    .End();
                return null;
            });
        }

        /// <summary>Opens a job on a shelf of its own, so that the instrument stays in the job it is in.</summary>
        internal static Work Open(JobShelf shelf, int number, string? newName)
        {
            shelf.Open(number, newName);
            return ReadIndex(shelf.Journal);
        }

        private static Work ReadIndex(Journal journal) => Work.Later(() =>
        {
            if (!journal.IsOpening)
                return null;
            journal.OpenMore();
            return ReadIndex(journal);
        });
    }
}
