using Alidade.Simulator.Link;
using Alidade.Simulator.Rig;
using static Alidade.Simulator.Demos.Crew;

namespace Alidade.DeviceLab.Meter;

/// <summary>Every command and program that names more than one point. A bar parts the lines of one run.</summary>
internal static class FullJobLines
{
    public const string Restart = "@power";

    /// <param name="shots">Points that were shot.</param>
    /// <param name="plan">Typed points without a height.</param>
    /// <param name="free">Names that the job lacks.</param>
    public static string[] For(Bench bench, string[] shots, string[] plan, string[] free)
    {
        (string a, string b, string c, string x, string y) = (shots[0], shots[1], shots[2], free[0], free[1]);
        Spot At(string id)
        {
            SerialRecord point = bench.Must($"point show id={id}")["point"];
            return new Spot(point.Number("north"), point.Number("east"), 0);
        }

        Spot beside = At(a) with { North = At(a).North + 31, East = At(a).East + 17 };
        string Bearing(Spot from, Spot to) => Typed(World.TrueBearing(from, to));
        string Sight(string id) =>
            $"take id={id} direction={Bearing(beside, At(id))} distance={Typed(World.TrueDistance(beside, At(id)))}";
        string Ray(string id) => $"take from={id} bearing={Bearing(At(id), beside)}";
        string Control(int i) =>
            $"point add id=grid{i} north={Typed(At(shots[i]).North + 500)} east={Typed(At(shots[i]).East)}";
        const string End = $"{Restart}|finish|confirm", Drop = $"{Restart}|finish|cancel";
        return
        [
            $"calc inverse from={a} to={b}",
            $"calc tie from={a} to={b}",
            $"calc offset from={a} to={b} point={c} store={x}|undo",
            $"calc area points={a},{b},{c}",
            $"calc eccentric-point known={a} far={b} offset=1 angle=40",
            $"station id={a} hi=1.5|backsight id={b} hz=0 zenith=90|shot id={c} hz=10 zenith=90 distance=20|undo"
                + $"|photo add id=F at={b} camera=1.5 principal_mm=50 bearing=3|photo list",
            $"station fix id={b} backsight={c}|station fix id={a} backsight={b}",
            $"run stake id={b}|{Restart}|cancel",
            $"run stake-line from={a} to={b} step=1 pegs=3|{Restart}|cancel",
            $"run curve radius=5 from={a} at={b}|take to={c}|take pegs=main|{Restart}|cancel",
            $"run eccentric-point id={x} known={a} far={b}|{Restart}|cancel",
            $"run book-traverse from={a} backsight={b}|take angle=90 id={x} distance=50|take angle=90 id={c} distance=50"
                + $"|take angle=90 id={b}|{Drop}",
            $"run traverse from={a} backsight={b}|take hi=1.5 hz=0 zenith=90|take id={x} distance=50 hz=90 zenith=90|{End}"
                + $"|point delete id={x}",
            $"run book-traverse from={a} backsight={b} junction={x}|take angle=90 id={x} distance=50|take from={b} backsight={a}"
                + $"|take angle=90 id={x} distance=50|{Drop}",
            $"run triangulation from={a} to={b}|take id={x} angle_a=60 angle_b=60|{Drop}",
            $"run trig-height from={a} to={plan[0]} faces=1|take distance=50 hi=1.5 target=1.5|take reading=89|{End}",
            $"run height-line from={a} to={b} faces=1|take id={plan[1]} distance=50 hi=1.5 target=1.5|take reading=89|{End}",
            $"run intersection id={y}|take next=bearing|{Ray(a)}|{Ray(b)}|{Ray(c)}|{End}",
            $"run resection id={free[2]} hi=1.5|{Sight(a)}|{Sight(b)}|{Sight(c)}|{End}",
            $"run orient|{Sight(a).Split(" distance")[0]}|{Sight(b).Split(" distance")[0]}|{End}",
            $"run network job=yes|{End}",
            $"run fit|take id={a} control={plan[2]}|{Restart}|cancel",
            $"run fit mode=rigid|{Control(0)}|{Control(1)}|take id={a} control=grid0|take id={b} control=grid1|{Drop}",
        ];
    }
}
