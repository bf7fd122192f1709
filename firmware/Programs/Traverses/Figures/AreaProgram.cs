using System.Collections;
using Alidade.Commands;
using Alidade.Instrument;
using Alidade.Numerics;
using Alidade.Storage;
using Alidade.Survey;
using Alidade.Survey.Figures;

namespace Alidade.Programs.Traverses
{
    /// <summary>The area within a boundary through stored or shot points.</summary>
    internal sealed class AreaProgram : FieldProgram
    {
        private const int MaxCorners = 80;

        private readonly ArrayList _names = new();

        public override string Purpose => "Area and perimeter through stored or shot points";

        public override bool NeedsConfirming => false;

        /// <summary>Refuses a boundary that has no plain inside, one side a turn.</summary>
        public static Work Check(Boundary boundary, IList names) => Work.Each(2 * boundary.Count, turn =>
        {
            int side = turn % boundary.Count;
            if (turn == side && boundary.IsPoint(side))
                throw new RefusalException(
                    ErrorCode.NoSolution, "The side " + SideName(names, side) + " joins coincident points. Leave one out.");
            int other = turn == side ? -1 : boundary.SideMeeting(side);
            if (other >= 0)
            {
                throw new RefusalException(
                    ErrorCode.NoSolution,
                    "The boundary crosses itself: " + SideName(names, side) + " meets " + SideName(names, other)
                    + ". Give the corners in order.");
            }
        });

        public static Work Calculate(Call call)
        {
            var program = new AreaProgram { Field = call.Field };
            string[] names = call.Args.Name("points").Split(',');
            for (int i = 0; i < names.Length; i++)
            {
                string name = Letters.Trim(names[i]);
                if (name.Length > 0)
                    program._names.Add(name);
            }

            return Work.Later(program.Finish);
        }

        public override Prompt Next() =>
            new(_names.Count == 0 ? "Name the first corner." : "Name the next corner.", Sensing.Nothing,
                "id:name")
            { CanFinish = _names.Count > 2 };

        public override void Accept(Step step)
        {
            if (_names.Count == MaxCorners)
                throw new RefusalException(ErrorCode.Limit, "A boundary holds 80 corners. Split the area in two.");
            if (Control.IsLive(step))
                Field.Points.Require(step.Values.Name("id"));
            _names.Add(step.Values.Name("id"));
        }

        public override Work Finish()
        {
            // Many people name the first corner again to close the boundary.
            var names = (ArrayList)_names.Clone();
            if (names.Count > 1 && (string)names[0]! == (string)names[names.Count - 1]!)
                names.RemoveAt(names.Count - 1);
            int count = names.Count, warnings = 0, heights = 0;
            double[] corners = new double[2 * count];
            var boundary = new Boundary(corners);
            double variance = 0, heightSum = 0;
            return Work.Each(count, i =>
            {
                KnownPoint point = Field.Points.Require((string)names[i]!);
                corners[2 * i] = point.Place.North;
                corners[(2 * i) + 1] = point.Place.East;
                warnings |= point.Warnings;
                heightSum += Maybe.Or(point.Place.Height, 0);
                heights += Maybe.Has(point.Place.Height) ? 1 : 0;
            }).Then(() => Check(boundary, names)).Then(() => Work.Each(count, i =>
            {
                Position change = boundary.Sensitivity(i);
                Coordinates place = Field.Points.Require((string)names[i]!).Place;
                variance += place.VarianceAlong(change.North, change.East);
            })).Then(() =>
            {
                double scale = ShotReducer.GridScale(Field.Options, heights == 0 ? Maybe.None : heightSum / heights);
                double area = boundary.Area() / (scale * scale), perimeter = boundary.Perimeter() / scale;
                if (area < 0.00005 * perimeter)
                    throw new RefusalException(
                        ErrorCode.NoSolution, "The corners lie on one line and enclose no area. Check their names.");
                TwoLineAreaJob.PrintArea(Field.Report.Begin("result"), area, Maths.Sqrt(variance), scale)
                    .Length("perimeter", perimeter).Integer("corners", count).Warnings(warnings).End();
                return null;
            });
        }

        private static string SideName(IList names, int side) =>
            (string)names[side]! + "-" + (string)names[(side + 1) % names.Count]!;
    }
}
