using Alidade.Hal;
using Alidade.Numerics;

namespace Alidade.Storage
{
    /// <summary>The jobs on flash, one numbered file each, and the journal of the one that is open.</summary>
    public sealed class JobShelf
    {
        public const string DefaultName = "default";
        public const int MaxJobs = 16;

        // The flash cannot say how much is free. Of its 64 blocks, 7 go to littlefs, the runtime and the configuration.
        private const int BlocksForJobs = 57;
        private const int BytesPerBlock = 4096 - 8;
        private const string Prefix = "job-";
        private const string Suffix = ".alj";

        private readonly CheckedFlash _flash;

        public JobShelf(IFlash flash)
        {
            _flash = new CheckedFlash(flash);
            Journal = new Journal(_flash);
        }

        public Journal Journal { get; }

        public int OpenNumber { get; private set; }

        public string OpenName { get; private set; } = DefaultName;

        public static string FileName(int number) => Prefix + NumberText.Integer(number) + Suffix;

        /// <summary>The numbers of the jobs on flash, rising.</summary>
        public int[] Numbers()
        {
            string[] names = _flash.List();
            int[] found = new int[names.Length];
            int count = 0;
            for (int i = 0; i < names.Length; i++)
            {
                int number = NumberIn(names[i]);
                if (number == 0)
                    continue;
                int at = count++;
                for (; at > 0 && found[at - 1] > number; at--)
                    found[at] = found[at - 1];
                found[at] = number;
            }

            int[] numbers = new int[count];
            System.Array.Copy(found, numbers, count);
            return numbers;
        }

        public int HighestNumber()
        {
            int[] numbers = Numbers();
            return numbers.Length == 0 ? 0 : numbers[numbers.Length - 1];
        }

        public int SizeOf(int number) => _flash.Length(FileName(number));

        /// <summary>A job's first record. Where that is damaged the job is named after its file.</summary>
        public JobRecord Describe(int number)
        {
            byte[] bytes = new byte[160];
            if (SizeOf(number) > 0)
                _flash.Read(FileName(number), 0, bytes, bytes.Length);
            var job = new JobRecord { JobName = number == 1 ? DefaultName : Prefix + NumberText.Integer(number) };
            if (Frame.IsWholeOrMended(bytes, bytes.Length, 0) && Frame.KindAt(bytes, 0) == RecordKind.Job)
                job.Visit(new FieldReader(bytes, Frame.HeaderLength, Frame.LengthAt(bytes, 0) - 4));
            return job;
        }

        /// <summary>Zero if no job has this name.</summary>
        public int NumberOf(string name)
        {
            int[] numbers = Numbers();
            for (int i = numbers.Length - 1; i >= 0; i--)
            {
                if (Describe(numbers[i]).JobName == name)
                    return numbers[i];
            }

            return name == OpenName ? OpenNumber : 0;
        }

        /// <summary>
        /// Opens a job. One that has no file yet is empty, and takes <paramref name="newName"/> if that is given.
        /// </summary>
        public void Open(int number, string? newName)
        {
            JobRecord job = Describe(number);
            if (job.Format > JobRecord.CurrentFormat)
                throw new RefusalException(ErrorCode.Limit, "Job " + job.JobName
                    + " was written by a newer firmware. Update this one.");
            OpenNumber = number;
            OpenName = newName ?? job.JobName;
            Journal.Open(FileName(number), Quota());
        }

        public void Delete(int number)
        {
            if (!_flash.Delete(FileName(number)))
                throw new RefusalException(ErrorCode.FlashFailed, "The flash did not delete the job. Try again.");
            UpdateQuota();
        }

        /// <summary>Call it when another job's file has changed in size.</summary>
        public void UpdateQuota() => Journal.SetQuota(Quota());

        /// <summary>Removes the newest job if even its first record was cut short, so that no nameless job is left.</summary>
        public void DropUnbegun()
        {
            int number = HighestNumber();
            int size = number > 1 ? SizeOf(number) : Frame.MaxLength;
            byte[] header = new byte[Frame.HeaderLength];
            if (size < header.Length || (size < Frame.MaxLength && _flash.Read(FileName(number), 0, header, header.Length)
                && Frame.SyndromeAt(header, 0) == 0 && Frame.KindAt(header, 0) == RecordKind.Job && Frame.SeqAt(header, 0) == 1
                && Frame.KeyAt(header, 0) == 0 && Frame.LengthAt(header, 0) > size))
            {
                _flash.Delete(FileName(number));
            }
        }

        private static int NumberIn(string fileName)
        {
            int digits = fileName.Length - Prefix.Length - Suffix.Length;
            if (digits < 1 || digits > 6 || !NumberText.TryParse(fileName.Substring(Prefix.Length, digits), out double number))
                return 0;
            return number >= 1 && number < 1e6 && FileName((int)number) == fileName ? (int)number : 0;
        }

        private int Quota()
        {
            int blocks = BlocksForJobs;
            int[] numbers = Numbers();
            for (int i = 0; i < numbers.Length; i++)
            {
                if (numbers[i] != OpenNumber)
                    blocks -= (SizeOf(numbers[i]) + BytesPerBlock - 1) / BytesPerBlock;
            }

            return blocks * BytesPerBlock;
        }
    }
}
