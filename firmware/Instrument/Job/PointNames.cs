using Alidade.Numerics;
using Alidade.Storage;

namespace Alidade.Instrument
{
    /// <summary>Point names that count up: 9 to 10, T09 to T10.</summary>
    public sealed class PointNames
    {
        public const int MaxLength = 32;
        private const int ShotsToLookBack = 4;

        private readonly Fieldwork _field;
        private string? _last;

        internal PointNames(Fieldwork field)
        {
            _field = field;
        }

        /// <summary>The name after the last shot's. It may be taken already.</summary>
        public string Suggestion => After(_last ??= LastCounted());

        public static string After(string name)
        {
            char[] letters = name.ToCharArray();
            int at = letters.Length - 1;
            for (; at >= 0 && letters[at] == '9'; at--)
                letters[at] = '0';
            if (at >= 0 && IsDigit(letters[at]))
            {
                letters[at]++;
                return new string(letters);
            }

            return letters.Length >= MaxLength ? "1" : new string(letters, 0, at + 1) + "1" + new string('0', letters.Length - 1 - at);
        }

        public void Used(string name)
        {
            if (IsDigit(name[name.Length - 1]))
                _last = name;
        }

        public void Forget() => _last = null;

        private static bool IsDigit(char letter) => letter >= '0' && letter <= '9';

        private string LastCounted()
        {
            int before = Journal.Newest;
            for (int i = 0; i < ShotsToLookBack; i++)
            {
                Record? record = _field.Journal.Find(1 << RecordKind.Shot, RecordKey.Any, null, before);
                if (record == null)
                    break;
                if (record is ShotRecord shot && shot.Id.Length > 0 && IsDigit(shot.Id[shot.Id.Length - 1]))
                    return shot.Id;
                before = record.Seq;
            }

            return NumberText.Integer(0);
        }
    }
}
