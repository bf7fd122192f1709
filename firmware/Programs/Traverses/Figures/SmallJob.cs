using Alidade.Commands;
using Alidade.Instrument;
using Alidade.Numerics;
using Alidade.Storage;
using Alidade.Survey.Figures;

namespace Alidade.Programs.Traverses
{
    /// <summary>A figure with a fixed list of observations. It is both a guided program and a one-line calculation.</summary>
    internal abstract class SmallJob : FieldProgram
    {
        private string[] _observations = null!;
        private double[] _sds = null!;
        private Reading _reading = null!;
        private int _taken;

        public override string Usage => Letters.Trim(Givens + Reading.SdKeys);

        public override bool NeedsConfirming => false;

        /// <summary>Separated by semicolons: <c>key,what</c> for a length, and <c>key,at,from,to</c> for an angle.</summary>
        protected abstract string Observations { get; }

        /// <summary>The usage of what is not observed.</summary>
        protected virtual string Givens => "";

        protected double[] Values { get; private set; } = null!;

        /// <summary>Grid length over ground length, at the height of the station if there is one.</summary>
        protected double Scale { get; private set; }

        public static double ScaleHere(Fieldwork field)
        {
            StationRecord? station = field.Setups.Current?.Station;
            return ShotReducer.GridScale(field.Options, station == null ? Maybe.None : station.Place.Height);
        }

        public Command AsCalculation(string name)
        {
            string usage = Givens;
            string[] observations = Observations.Split(';');
            for (int i = 0; i < observations.Length; i++)
                usage += " " + observations[i].Split(',')[0] + (IsAngle(observations[i]) ? ":angle" : ":length");
            return new Command("calc " + name, Letters.Trim(usage + Reading.SdKeys), Purpose,
                call => call.Field.Points.WithReady(call.Args.Names(), () => Calculate(call)));
        }

        public override void Begin(Arguments values)
        {
            _observations = Observations.Split(';');
            _reading = new Reading(Field, values);
            _sds = new double[_observations.Length];
            Values = new double[_observations.Length];
        }

        public override Prompt Next()
        {
            if (_taken == _observations.Length)
                return new Prompt("That is all. Finish.", Sensing.Nothing, "") { CanFinish = true };
            string[] words = _observations[_taken].Split(',');
            return words.Length == 2 ? Reading.AskLength(words[1], false)
                : _reading.AskAngle(words[1], words[2], words[3], false);
        }

        public override Sensing Senses(Prompt prompt, Arguments values) => Reading.Senses(prompt, values);

        public override void Accept(Step step)
        {
            if (_taken == _observations.Length)
                throw new RefusalException(ErrorCode.NotReady, "Nothing more is needed. Enter finish.");
            if (!_reading.Take(step, IsAngle(_observations[_taken])))
                return;
            Values[_taken] = _reading.Value;
            _sds[_taken++] = _reading.Sd;
        }

        public override Work Finish()
        {
            if (_taken < _observations.Length)
                throw new RefusalException(ErrorCode.NotReady, "Observations are missing. " + Next().Text);
            Scale = ScaleHere(Field);
            return Work.Later(() =>
            {
                var errors = new Propagation(Compute, Values);
                return Work.Each(Values.Length, i => errors.Add(i, _sds[i])).Then(() =>
                {
                    Report report = Field.Report.Begin("result");
                    report.Warnings(Print(report, errors, _reading.Warnings)).End();
                    return null;
                });
            });
        }

        protected abstract double[] Compute(double[] values);

        /// <summary>Adds the results to their record, and gives the warnings with its own added.</summary>
        protected abstract int Print(Report report, Propagation errors, int warnings);

        /// <summary>Lengths on the ground, and on the grid too where that differs.</summary>
        protected void PrintLengths(Report report, Propagation errors, string keys)
        {
            string[] names = keys.Split(' ');
            for (int i = 0; i < names.Length; i++)
            {
                report.Length(names[i], errors.Results[i]).Length("sd_" + names[i], errors.Sd(i))
                    .Length("grid_" + names[i], Scale == 1 ? Maybe.None : errors.Results[i] * Scale);
            }
        }

        private static bool IsAngle(string observation) => observation.Split(',').Length > 2;

        private Work Calculate(Call call)
        {
            Field = call.Field;
            Begin(call.Args);
            for (; _taken < _observations.Length; _taken++)
            {
                string key = _observations[_taken].Split(',')[0];
                bool isAngle = IsAngle(_observations[_taken]);
                Values[_taken] = isAngle ? call.Args.Within(key, -360, 360, 0) : call.Args.Within(key, 0.001, 1e6, 0);
                _sds[_taken] = _reading.SdOfTyped(isAngle);
            }

            return Work.Later(Finish);
        }
    }
}
