using Alidade.Commands;
using Alidade.Instrument;
using Alidade.Networks;
using Alidade.Numerics;
using Alidade.Storage;
using Alidade.Survey;

namespace Alidade.Programs.Fixes
{
    /// <summary>
    /// Intersection and resection from typed numbers. The closed form gives the point, and least squares its deviations.
    /// </summary>
    internal static class FixCalcs
    {
        public static Command[] All() => new Command[]
        {
            new("calc intersection", "n1:length e1:length b1:angle n2:length e2:length b2:angle ?sd:angle",
                "Where two bearings meet", Intersect),
            new(
                "calc resection",
                "n1:length e1:length d1:angle n2:length e2:length d2:angle n3:length e3:length d3:angle ?sd:angle",
                "The station from circle readings to three points",
                Resect),
        };

        private static Work Intersect(Call call)
        {
            Arguments args = call.Args;
            Network network = Begin(
                Intersection.OfRays(Given(args, "1"), args.Number("b1"), Given(args, "2"), args.Number("b2")));
            for (int i = 1; i <= 2; i++)
                network.Add(
                    ObservationKind.Azimuth, Hold(network, args, i), 0, args.Number("b" + NumberText.Integer(i)), Sd(call));
            return Answer(call, network);
        }

        private static Work Resect(Call call)
        {
            Arguments args = call.Args;
            Network network = Begin(Resection.Solve(
                Given(args, "1"), args.Number("d1"), Given(args, "2"), args.Number("d2"), Given(args, "3"), args.Number("d3")));
            network.BeginSet();
            for (int i = 1; i <= 3; i++)
                network.Add(
                    ObservationKind.Direction, 0, Hold(network, args, i), args.Number("d" + NumberText.Integer(i)), Sd(call));
            return Answer(call, network);
        }

        private static Position Given(Arguments args, string number) => new(args.Number("n" + number), args.Number("e" + number));

        private static double Sd(Call call) => Entry.AngleSd(call.Args, call.Field.Settings.ManualSd);

        private static Network Begin(Position found)
        {
            var network = new Network(4, 3);
            network.Points.Place(network.Points.Mention("the point"), found.North, found.East, false);
            return network;
        }

        private static int Hold(Network network, Arguments args, int number)
        {
            string name = NumberText.Integer(number);
            int point = network.Points.Mention(name);
            Position place = Given(args, name);
            network.Points.Place(point, place.North, place.East, true);
            return point;
        }

        private static Work Answer(Call call, Network network)
        {
            var adjustment = new Adjustment(network, false);
            return new Adjusting(adjustment, null).Then(() =>
            {
                Report report = FigureText.Position(call.Report.Begin("result"), network.Points, 0);
                FigureText.Orientation(report, adjustment.Fit, network.SetCount - 1)
                    .Warnings(network.Points.Is(0, PointState.Weak) ? Warning.WeakFigure : 0).End();
                return null;
            });
        }
    }
}
