using Alidade.Instrument;
using Alidade.Numerics;
using Alidade.Storage;
using Alidade.Survey.Figures;

namespace Alidade.Programs.Traverses
{
    internal sealed class UnreachableJob : SmallJob
    {
        public override string Purpose => "Distance between two unreachable points C and D, from a baseline AB";

        protected override string Observations => "ab,the baseline AB;bac,A,B,C;bad,A,B,D;abc,B,C,A;abd,B,D,A";

        protected override double[] Compute(double[] values) =>
            Triangles.Unreachable(values[0], values[1], values[2], values[3], values[4]);

        protected override int Print(Report report, Propagation errors, int warnings)
        {
            PrintLengths(report, errors, "cd ac ad bc bd");
            bool isWeak = Triangles.IsWeak(Values[1] + Values[3]) || Triangles.IsWeak(Values[2] + Values[4]);
            return warnings | (isWeak ? Warning.WeakFigure : 0);
        }
    }

    internal sealed class TriangleResectionJob : SmallJob
    {
        public override string Purpose => "Distances from a station D to the corners of a known triangle ABC";

        protected override string Observations => "ab,the side AB;bc,the side BC;cba,B,C,A;adb,D,A,B;bdc,D,B,C";

        protected override double[] Compute(double[] values) =>
            Triangles.Resect(values[0], values[1], values[2], values[3], values[4]);

        protected override int Print(Report report, Propagation errors, int warnings)
        {
            PrintLengths(report, errors, "ad bd cd");
            return warnings | (Triangles.IsWeak(Values[2] + Values[3] + Values[4]) ? Warning.WeakFigure : 0);
        }
    }

    /// <summary>One formula serves two sides of a triangle and the two diagonals of a quadrilateral.</summary>
    internal sealed class TwoLineAreaJob : SmallJob
    {
        private readonly bool _usesDiagonals;

        public TwoLineAreaJob(bool usesDiagonals)
        {
            _usesDiagonals = usesDiagonals;
        }

        public override string Purpose => _usesDiagonals
            ? "Area of a quadrilateral from its diagonals and their angle"
            : "Area of a triangle from two sides and their angle";

        protected override string Observations => _usesDiagonals
            ? "ac,the diagonal AC;bd,the diagonal BD;angle,their crossing,A,B"
            : "ba,the side BA;bc,the side BC;angle,B,A,C";

        public static Report PrintArea(Report report, double area, double sd, double scale) =>
            report.Number("area", area, 4).Number("sd_area", sd, 4)
                .Number("grid_area", scale == 1 ? Maybe.None : area * scale * scale, 4);

        protected override double[] Compute(double[] values) => new[] { Triangles.Area(values[0], values[1], values[2]) };

        protected override int Print(Report report, Propagation errors, int warnings)
        {
            PrintArea(report, errors.Results[0], errors.Sd(0), Scale);
            return warnings | (Triangles.IsWeak(Values[2]) ? Warning.WeakFigure : 0);
        }
    }
}
