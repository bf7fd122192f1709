using Alidade.Networks;

namespace Alidade.Programs.Fixes
{
    /// <summary>
    /// A program's network: first what its steps gave, then, for one solution only, what was taken from the job.
    /// </summary>
    internal sealed class Figure
    {
        /// <summary>
        /// Observations from the job are numbered from their record, so that more steps or shots do not renumber them.
        /// </summary>
        public const int FirstJobNumber = 1000;

        private const int MostRulings = 20;

        private readonly int[] _numbers;
        private Ruling? _rulings;
        private int _rulingCount;
        private int _ownPoints;
        private int _ownWarnings;

        public Figure(int points, int observations, int sets)
        {
            Network = new Network(points, observations);
            _numbers = new int[observations];
            SetOrigins = new int[sets];
        }

        public Network Network { get; }

        /// <summary>
        /// For each set: the seq of the step after which it opened a set-up, or the job's set-up that it is, or zero.
        /// </summary>
        public int[] SetOrigins { get; }

        public int OwnObservations { get; private set; }

        public int OwnSets { get; private set; }

        public int Warnings { get; set; }

        public int Number(int observation) => _numbers[observation];

        /// <summary>Takes a step's observations, or refuses them and changes nothing.</summary>
        public void AddOwn(Entry entry, bool beginsSet)
        {
            if (OwnObservations + entry.Count > _numbers.Length)
                throw Network.TooMany(_numbers.Length, "observations");
            if (_ownPoints + CountIfNew(entry.From) + CountIfNew(entry.Back) + CountIfNew(entry.To) > Network.Points.Capacity)
                throw Network.TooMany(Network.Points.Capacity, "points");
            if (beginsSet && OwnSets == SetOrigins.Length)
                throw Network.TooMany(OwnSets, "sets of directions");
            if (!beginsSet && entry.HasDirection
                && Network.DirectionsInLastSet(OwnObservations, OwnSets) == Network.MaxDirectionsInSet)
                throw Network.TooMany(Network.MaxDirectionsInSet, "directions in a set");

            Rewind();
            if (beginsSet)
                SetOrigins[Network.BeginSet()] = 0;
            Add(entry, OwnObservations + 1);
            _ownPoints = Network.Points.Count;
            _ownWarnings = Warnings;
            OwnObservations = Network.Count;
            OwnSets = Network.SetCount;
        }

        public void Add(Entry entry, int firstNumber)
        {
            int from = Network.Points.Mention(entry.From), to = Network.Points.Mention(entry.To);
            for (int part = 0; part < entry.Count; part++)
            {
                int i = entry.AddPart(Network, part, from, to);
                _numbers[i] = firstNumber + part;
                for (Ruling? ruling = _rulings; ruling != null; ruling = ruling.Earlier)
                {
                    if (ruling.Number == _numbers[i])
                        Network.LeaveOut(i);
                }
            }

            Warnings |= entry.Warnings;
        }

        /// <summary>Forgets what the last solution took from the job.</summary>
        public void Rewind()
        {
            Network.Truncate(_ownPoints, OwnObservations, OwnSets);
            Warnings = _ownWarnings;
        }

        public void Drop(int number)
        {
            if (number > OwnObservations)
                Rule(new Ruling("drop", _rulings) { Number = number });
            else
                Network.LeaveOut(number - 1);
        }

        public bool HasNumber(int number)
        {
            int i = Network.Count - 1;
            while (i >= 0 && _numbers[i] != number)
                i--;
            return i >= 0;
        }

        public void Rule(string word, string id, Survey.Position? near) =>
            Rule(new Ruling(word, _rulings) { Id = id, Near = near });

        /// <summary>The newest ruling on a point: on where it is near, or else on whether it is held.</summary>
        public Ruling? RulingOn(string id, bool near)
        {
            Ruling? ruling = _rulings;
            while (ruling != null && (ruling.Id != id || (ruling.Near != null) != near))
                ruling = ruling.Earlier;
            return ruling;
        }

        private void Rule(Ruling ruling)
        {
            if (_rulingCount == MostRulings)
                throw Network.TooMany(MostRulings, "choices of what to hold, free or drop");
            _rulings = ruling;
            _rulingCount++;
        }

        private int CountIfNew(string? id) =>
            id == null || (Network.Points.IndexOf(id) is var point && point >= 0 && point < _ownPoints) ? 0 : 1;
    }
}
