using Alidade.Commands;
using Alidade.Instrument;
using Alidade.Numerics;
using Alidade.Storage;
using Alidade.Survey;

namespace Alidade.Programs.Stakeout
{
    internal delegate Work? CalculationStep(Calculation calculation);

    /// <summary>One <c>calc</c> on points: looks them up, one a turn, and stores the result if it is given a name.</summary>
    internal sealed class Calculation
    {
        private readonly Call _call;

        private Calculation(Call call, int points)
        {
            _call = call;
            Points = new KnownPoint[points];
        }

        public Arguments Args => _call.Args;

        public Fieldwork Field => _call.Field;

        public KnownPoint[] Points { get; }

        /// <summary>Its first inputs are the points' north and east, in order.</summary>
        public Propagation Errors { get; } = new(10);

        public int Warnings { get; set; }

        /// <summary>Grid over ground between the first point and the last.</summary>
        public double Scale => Grid.ScaleBetween(Field, Points[0].Place, Points[Points.Length - 1].Place);

        /// <summary><paramref name="keys"/> has three for each point: its name's, its north's and its east's.</summary>
        public static Work Start(Call call, string keys, CalculationStep solve)
        {
            string[] key = keys.Split(' ');
            var calculation = new Calculation(call, key.Length / 3);
            return Work.Each(key.Length / 3, i =>
            {
                KnownPoint point = calculation.Points[i] =
                    Grid.Given(call.Field, call.Args, key[3 * i], key[(3 * i) + 1], key[(3 * i) + 2]);
                calculation.Errors.Add(point.Place);
                calculation.Warnings |= point.Warnings;
            }).Then(calculation.CheckName).Then(() => solve(calculation));
        }

        public static Position PointOf(double[] inputs, int index) => new(inputs[2 * index], inputs[(2 * index) + 1]);

        public Report Begin() => _call.Report.Begin("result");

        /// <summary>Ends the result with this place, and stores it if asked to.</summary>
        public Work? End(Report report, Coordinates place)
        {
            report.Place(place).Warnings(Warnings).End();
            string? id = Args.Text("store");
            if (id == null)
                return null;
            WorkStep store = () =>
            {
                Field.Points.Store(id, place, null, "calc", Warnings);
                return null;
            };

            // A name that was deleted may still have a station standing on it.
            return Work.Later(() =>
                Field.Journal.Find(Alidade.Instrument.Points.DefiningKinds, RecordKey.OfPoint(id), id, Journal.Newest) == null
                ? Work.Later(store)
                : JobReduction.After(Field, store));
        }

        private Work? CheckName()
        {
            if (Args.Has("store") && Field.Points.Definition(Args.Name("store")) != null)
                throw new RefusalException(
                    ErrorCode.Exists, "Point " + Args.Name("store") + " exists. Choose another name, or delete it first.");
            return null;
        }
    }
}
