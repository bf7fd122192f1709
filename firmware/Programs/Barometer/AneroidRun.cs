using Alidade.Commands;
using Alidade.Instrument;
using Alidade.Numerics;
using Alidade.Storage;
using Alidade.Survey;

namespace Alidade.Programs.Barometer
{
    /// <summary>What the aneroid's calibrations (§21) share: the readings, in flat arrays, and the result that waits for confirm.</summary>
    internal abstract class AneroidRun : FieldProgram
    {
        protected const int MaxReadings = 24;

        private StepRecord? _last;

        protected double[] Hpa { get; } = new double[MaxReadings];

        protected double[] Celsius { get; } = new double[MaxReadings];

        /// <summary>The true pressure, where a reference was read.</summary>
        protected double[] Reference { get; } = new double[MaxReadings];

        /// <summary>Since the reading before. Absent if the power was off in between and the clock not set.</summary>
        protected double[] Seconds { get; } = new double[MaxReadings];

        protected int Count { get; private set; }

        protected double ScatterHpa => BaroErrors.ScatterHpa(_last!.Pressure!.Warnings);

        protected CalibrationRecord Old => Field.Corrector.Calibration;

        protected CalibrationRecord? Result { get; set; }

        public override Work Confirm() => CalibrationCommands.Adopt(Field, Result!);

        protected static RefusalException NotYet(string advice) => new(ErrorCode.NotReady, advice);

        protected static double Corrected(CalibrationRecord terms, double hpa, double celsius) => Aneroid.Correct(
            hpa, celsius, Maybe.Or(terms.AneroidA, 0), terms.AneroidA2, terms.AneroidB, terms.AneroidC, CalibrationRecord.AneroidReferenceHpa);

        /// <summary>Refuses unless the temperature term is known, since the book finds it first.</summary>
        protected void RequireTemperatureTerm()
        {
            if (!Maybe.Has(Old.AneroidA))
                throw NotYet("The temperature term comes first. Run aneroid-temp, or for a compensated aneroid enter: cal set aneroid_a=0");
        }

        /// <summary>At in §21: the reading with only its temperature term applied.</summary>
        protected double AtZeroCelsius(int i) => Aneroid.Correct(Hpa[i], Celsius[i], Old.AneroidA, Old.AneroidA2, 0, 0, 0);

        protected void Add(Step step, double referenceHpa)
        {
            PressureReading reading = step.Record.Pressure!;
            if (Count == MaxReadings)
                throw new RefusalException(ErrorCode.Limit, "That is enough readings. Enter finish.");
            if (!Maybe.Has(reading.DieCelsius))
                throw Arguments.Missing("Add the aneroid's own temperature as die=.");
            if (_last != null && ((_last.Pressure!.Warnings ^ reading.Warnings) & Warning.Manual) != 0)
                throw new RefusalException(ErrorCode.BadValue, "Calibrate one barometer at a time: type pressure= at every step or at none.");
            if (Maybe.Or(Maths.Abs(referenceHpa - reading.Hpa), 0) > 40)
                throw new RefusalException(
                    ErrorCode.CheckFailed, "The reference is over 40 hPa off. Check its unit, and that it is not reduced to sea level.");
            Hpa[Count] = reading.Hpa;
            Celsius[Count] = reading.DieCelsius;
            Reference[Count] = referenceHpa;
            Seconds[Count] = _last == null ? 0 : BaroErrors.SecondsBetween(_last.Pressure!, _last.Time, reading, step.Record.Time);
            _last = step.Record;
            Count++;
        }

        protected double Least(double[] values)
        {
            double least = values[0];
            for (int i = 1; i < Count; i++)
                least = Maths.Min(least, values[i]);
            return least;
        }

        protected double Most(double[] values)
        {
            double most = values[0];
            for (int i = 1; i < Count; i++)
                most = Maths.Max(most, values[i]);
            return most;
        }

        protected double Span(double[] values) => Count == 0 ? 0 : Most(values) - Least(values);

        protected double Mean(double[] values)
        {
            double sum = 0;
            for (int i = 0; i < Count; i++)
                sum += values[i];
            return sum / Count;
        }

        /// <summary>Whether the values went out and came at least half way back, which tells their effect from the weather's.</summary>
        protected bool HasReturned(double[] values) => Count >= 3 && Maths.Abs(values[Count - 1] - values[0]) <= Span(values) / 2;

        /// <summary>The weight of the change from reading i − 1 to i, which the weather's wander blurs. Zero across a lost clock.</summary>
        protected double WeightOfChange(int i)
        {
            if (!Maybe.Has(Seconds[i]))
                return 0;
            double walkHpa = BaroErrors.WalkHpa(Seconds[i]);
            return 1 / ((walkHpa * walkHpa) + (2 * ScatterHpa * ScatterHpa));
        }

        /// <summary>A calibration with this scale and index, and this run's pressures as its range.</summary>
        protected CalibrationRecord WithScale(double b, double c, bool scaleIsNew)
        {
            if (Maths.Abs(b) > 0.2 || Maths.Abs(c) > 50)
                throw new RefusalException(ErrorCode.CheckFailed, "No barometer is that far out. Check the typed values and undo the wrong one.");
            CalibrationRecord result = CalibrationCommands.Draft(Field);
            result.AneroidB = b;
            result.AneroidC = c;
            result.AneroidLowestHpa = Maths.Min(Least(Hpa), scaleIsNew ? 2000 : Maybe.Or(Old.AneroidLowestHpa, 2000));
            result.AneroidHighestHpa = Maths.Max(Most(Hpa), scaleIsNew ? 0 : Maybe.Or(Old.AneroidHighestHpa, 0));
            return result;
        }

        /// <summary>The standard deviation of one unknown, where the weights are taken as true.</summary>
        protected static double SdOf(NormalEquations equations, int unknown)
        {
            double[] row = new double[equations.Unknowns];
            row[unknown] = 1;
            return Maths.Sqrt(equations.Whiten(row, row.Length));
        }

        /// <summary>How many times larger the residuals are than their weights allow, and at least 1.</summary>
        protected static double Excess(NormalEquations equations, int observations)
        {
            double squares = equations.WeightedSquares;
            for (int i = 0; i < equations.Unknowns; i++)
                squares -= equations.Reduced(i) * equations.Reduced(i);
            int spare = observations - equations.Unknowns;
            return spare > 0 ? Maths.Sqrt(Maths.Max(1, squares / spare)) : 1;
        }
    }
}
