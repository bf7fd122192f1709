using Alidade.Commands;
using Alidade.Instrument;
using Alidade.Numerics;
using Alidade.Storage;

namespace Alidade.Programs.Fixes
{
    /// <summary>
    /// A guided program that collects observations and adjusts them. Its steps hold names and readings only; the job's points
    /// are looked up at each finish. Any step may be <c>next</c> instead, which chooses what to enter.
    /// </summary>
    internal abstract class FixProgram : FieldProgram
    {
        protected const string CentringKey = " ?centring:length";

        private const double UsualCentringMetres = 0.001;

        private Solution? _solution;
        private Observation? _firstSight;
        private bool _hasSet;

        /// <summary>Made by Begin, so that listing the programs takes no heap.</summary>
        public Figure Figure { get; private set; } = null!;

        /// <summary>What its stored points give as their source.</summary>
        public abstract string Source { get; }

        /// <summary>The one point that it finds. Where there is one, all others must be known.</summary>
        public string? NewPoint { get; protected set; }

        public virtual bool TakesJob => false;

        /// <summary>The instrument stays on one station, which confirming sets up and orients.</summary>
        public virtual bool HasOneStation => false;

        public string? Station { get; protected set; }

        public double InstrumentHeight { get; protected set; } = Maybe.None;

        /// <summary>The words that <c>next</c> takes.</summary>
        protected abstract string Modes { get; }

        protected string Mode { get; set; } = "sight";

        /// <summary>The sights from this station so far.</summary>
        protected int Sights { get; private set; }

        protected abstract bool CanFinish { get; }

        protected abstract string SightText { get; }

        /// <summary>The point to sight, where no name is given.</summary>
        protected virtual string? Expected => null;

        /// <summary>The job's point as this program sees it.</summary>
        public virtual KnownPoint? Known(string id, Record? definition) =>
            definition == null ? null : TakesJob ? Field.Points.From(id, definition)
                : Field.Points.Complete(Field.Points.From(id, definition));

        /// <summary>Whether this point must come from the job.</summary>
        public virtual bool MustBeKnown(string id) => NewPoint != null && id != NewPoint;

        public override Prompt Next()
        {
            string next = " ?next:" + Modes;
            if (Mode == "sight")
            {
                string usage = "?id:name " + ShotCommand.LengthKeys + " ?force:flag ?direction:angle ?sd:angle" + next;
                return new Prompt(SightText, Sensing.Circles, usage) { CanFinish = CanFinish, Target = Expected };
            }

            string text = Mode != "station" ? TypedSteps.Text(Mode) : CanFinish ? "Finish, or set up on another station."
                : "Set up and name the station.";
            return new Prompt(text, Sensing.Nothing,
                (Mode == "station" ? "?id:name ?hi:length" : TypedSteps.Usage(Mode)) + next)
            { CanFinish = CanFinish };
        }

        public override Sensing Senses(Prompt prompt, Arguments values) =>
            values.Has("next") || values.Has("direction") ? Sensing.Nothing : prompt.Sensing;

        public override void Accept(Step step)
        {
            Arguments values = step.Values;
            if (values.Has("next"))
                Choose(values);
            else if (Mode == "station")
                SetUp(step);
            else if (Mode == "sight")
                Sight(step);
            else if (TypedSteps.IsObservation(Mode))
                Add(step, TypedSteps.Read(Mode, step, From(values),
                    values.Text("to") ?? (HasOneStation ? null : NewPoint) ?? values.Name("to"), Field));
            else
                Rule(step);
        }

        /// <summary>
        /// The encoders show that the instrument stands here, so a set-up begins. Shots from it get their places on confirming.
        /// </summary>
        public override Work? Stored(Step step)
        {
            int set = Figure.OwnSets - 1;
            if (!OpensSetUp(step) || Figure.SetOrigins[set] != 0)
                return null;
            Figure.SetOrigins[set] = step.Record.Seq;
            KnownPoint? point = Station == NewPoint ? null : Field.Points.Find(Station!);
            return Work.Later(() =>
            {
                Field.Setups.Open(Station!, point?.Place ?? new Coordinates(), Maybe.Or(InstrumentHeight, 0), point == null ? 0
                    : point.Warnings);
                return null;
            });
        }

        public override Work? Finish()
        {
            if (Figure.OwnObservations == 0 && !TakesJob)
                throw new RefusalException(ErrorCode.NotReady, "There is no observation yet. " + Next().Text);
            _solution = new Solution(Field, this);
            return _solution.Find();
        }

        public override Work? Confirm() => new SolutionStore(Field, this, _solution!).Begin();

        /// <summary>Called at each finish, once the network has the job's points.</summary>
        public virtual void Prepare()
        {
        }

        protected void Begin(Arguments values, int points, int observations, int sets)
        {
            Figure = new Figure(points, observations, sets);
            Figure.Network.CentringSd = values.Within("centring", 0, 1, UsualCentringMetres);
        }

        /// <summary>
        /// A point stored since the run began is the program's own, from a confirmation that a power cut broke off.
        /// </summary>
        protected void NameNewPoint(Arguments values)
        {
            NewPoint = values.Name("id");
            Record? old = values.Flag("replace", false) ? null : Field.Points.Definition(NewPoint);
            if (old == null || old is LostRecord || (old is PointRecord stored && !stored.Place.HasPosition))
                return;
            if (Field.Journal.Latest(RecordKind.Program) is not ProgramRecord run || run.State != ProgramState.Begun
                || old.Seq < run.Seq)
                throw new RefusalException(
                    ErrorCode.Exists, "Point " + NewPoint + " exists. Choose another name, or add replace=yes.");
        }

        protected virtual bool OpensSetUp(Step step) => step.Record.Reading != null && !step.Record.Reading.IsManual;

        /// <summary>
        /// The height above its mark of what was aimed at, where none was typed; absent if such a sight gives no height.
        /// </summary>
        protected virtual double UsualTargetHeight(string id) => Maybe.None;

        protected virtual void Sighted(string id)
        {
        }

        private string From(Arguments values) => values.Text("from") ?? Station ?? values.Name("from");

        private void Choose(Arguments values)
        {
            string mode = values.Name("next");
            if (values.Count > 1)
                throw new RefusalException(ErrorCode.BadValue, "Give next= alone. Its values come in the step after.");
            Mode = mode == "sight" && Station == null ? "station" : mode;
        }

        private void SetUp(Step step)
        {
            string id = step.Values.Name("id");
            step.Values.Name("hi");
            double height = StationCommands.InstrumentHeight(step.Values, 0);
            RequireKnown(step, id);
            Station = id;
            InstrumentHeight = height;
            Sights = 0;
            _hasSet = false;
            _firstSight = null;
            Mode = "sight";
        }

        private void Sight(Step step)
        {
            Arguments values = step.Values;
            var entry = new Entry(Station!, null, values.Text("id") ?? Expected ?? values.Name("id"));
            Observation? sight = step.Sight;
            if (sight == null)
            {
                TypedSteps.Direction(step, entry, Field);
            }
            else
            {
                ShotRecord shot = ShotCommand.FromValues(values, step.Record.MiddleReset);
                SightLength? length = ShotReducer.Measure(shot, sight, step.Corrector.Calibration, Field.Options.Refraction);
                if (step.Record.Seq == 0 && length != null)
                    ShotCommand.CheckMiddleHair(length.MiddleHairOff, values);
                sight.SdDirection = Entry.AngleSd(values, sight.SdDirection);
                sight.Warnings |= new Setup(0, null, null, _firstSight, 0).WasKnockedBefore(sight) ? Warning.Knocked : 0;
                double target = Maybe.Or(shot.Middle, Maybe.Or(shot.TargetHeight, UsualTargetHeight(entry.To)));
                entry.WithDirection(sight).WithLength(sight, length, InstrumentHeight, target);
            }

            Add(step, entry);
            if (OpensSetUp(step) && Figure.SetOrigins[Figure.OwnSets - 1] == 0)
                Figure.SetOrigins[Figure.OwnSets - 1] = step.Record.Seq;
            _firstSight ??= sight;
            Sights++;
            Sighted(entry.To);
        }

        private void Add(Step step, Entry entry)
        {
            RequireKnown(step, entry.To == NewPoint ? entry.From : entry.To);
            Figure.AddOwn(entry, entry.HasDirection && !_hasSet);
            _hasSet |= entry.HasDirection;
            step.Report.Begin("observed").Text("from", entry.From).Text("to", entry.To)
                .Integer("number", Figure.OwnObservations - entry.Count + 1)
                .Integer("count", entry.Count).Warnings(entry.Warnings).End();
        }

        // Only for a new step: one that is played again must not be lost because its point has since been deleted.
        private void RequireKnown(Step step, string id)
        {
            if (step.Record.Seq == 0 && MustBeKnown(id) && Field.Points.Definition(id) == null)
                throw Points.NotFound(id);
        }

        private void Rule(Step step)
        {
            Arguments values = step.Values;
            if (Mode == "drop")
            {
                int number = (int)TypedSteps.Required(values, "number", 1, 10_000_000);
                if (step.Record.Seq == 0 && !Figure.HasNumber(number))
                    throw new RefusalException(
                        ErrorCode.NotFound, "There is no such observation. Take the number from a residual or a suspect.");
                Figure.Drop(number);
                Mode = Station == null ? "station" : "sight";
                return;
            }

            string id = Mode == "near" && NewPoint != null ? NewPoint : values.Name("id");
            if (Mode != "near" && step.Record.Seq == 0 && Field.Points.Definition(id) == null)
                throw Points.NotFound(id);
            Figure.Rule(Mode, id, Mode != "near" ? null
                : new Survey.Position(
                TypedSteps.Required(values, "north", -1e9, 1e9), TypedSteps.Required(values, "east", -1e9, 1e9)));
        }
    }
}
