using Alidade.Commands;
using Alidade.Instrument;
using Alidade.Survey.Traverses;

namespace Alidade.Programs.Traverses
{
    /// <summary>Traverses, triangle chains, eccentric points and the small jobs.</summary>
    public sealed class TraverseSet : CommandSet
    {
        private const string SmallJobs =
            "unreachable-distance triangle-resection triangle-area diagonal-area eccentric-station eccentric-target";

        public override string Programs =>
            "traverse book-traverse compass-traverse triangulation area polygon eccentric-point " + SmallJobs;

        public override FieldProgram? Program(string name) => name switch
        {
            "traverse" => new MeasuredTraverse(),
            "book-traverse" => new BookTraverse(),
            "compass-traverse" => new CompassTraverse(),
            "triangulation" => new Triangulation(),
            "area" => new AreaProgram(),
            "polygon" => new PolygonProgram(),
            "eccentric-point" => new EccentricPointJob(true),
            _ => Job(name),
        };

        public override Command[]? Family(string word)
        {
            if (word != "calc")
                return null;
            string[] names = SmallJobs.Split(' ');
            var commands = new Command[names.Length + 3];
            for (int i = 0; i < names.Length; i++)
                commands[i] = Job(names[i])!.AsCalculation(names[i]);
            commands[names.Length] = new EccentricPointJob(false).AsCalculation("eccentric-point");
            commands[names.Length + 1] =
                new("calc area", "points:text", "Area through points named in order: A,B,C", AreaProgram.Calculate);
            commands[names.Length + 2] = new(
                "calc centring", "offset:length back:length ?fore:length ?angle:angle",
                "The most that a centring error does to an angle", CalcCentring);
            return commands;
        }

        private static SmallJob? Job(string name) => name switch
        {
            "unreachable-distance" => new UnreachableJob(),
            "triangle-resection" => new TriangleResectionJob(),
            "triangle-area" => new TwoLineAreaJob(false),
            "diagonal-area" => new TwoLineAreaJob(true),
            "eccentric-station" => new EccentricAngleJob(false),
            "eccentric-target" => new EccentricAngleJob(true),
            _ => null,
        };

        private static Work? CalcCentring(Call call)
        {
            double offset = call.Args.Number("offset"), back = call.Args.Number("back"), fore = call.Args.Number("fore", back);
            double atBack = Centring.AtTarget(offset, back), atFore = Centring.AtTarget(offset, fore);
            double atStation = Centring.AtStation(offset, back, fore, call.Args.Number("angle", 180));
            call.Report.Begin("result").Number("station_sec", atStation * 3600, 1).Number("back_sec", atBack * 3600, 1)
                .Number("fore_sec", atFore * 3600, 1).End();
            return null;
        }
    }
}
