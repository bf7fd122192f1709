using Alidade.Simulator.Link;
using Alidade.Simulator.Rig;

namespace Alidade.Simulator.Demos;

/// <summary>What a field party does with a barometer.</summary>
public static class BaroCrew
{
    /// <summary>The air's temperature as a sling thermometer shows it, to half a degree.</summary>
    public static string AirTemp(this Bench bench) => $"temp={Crew.Typed(Math.Round(bench.World.Air.Celsius * 2) / 2)}";

    /// <summary>
    /// Finds the temperature term by going warm and cold with no second barometer, then the index against one true pressure
    /// rounded to 0.1 hPa. It takes two hours of the rig's time, and gives the first result.
    /// </summary>
    public static SerialRecord CalibrateAneroid(this Bench bench)
    {
        bench.Must("run aneroid-temp");
        for (int i = 0; i < 7; i++)
        {
            bench.World.Warm(i % 2 == 0 ? 18 : -12);
            bench.Wait(TimeSpan.FromMinutes(15));
            bench.Must("take");
        }

        SerialRecord result = bench.Must("finish")["result"];
        bench.Must("confirm");
        bench.World.Warm(0);
        bench.Wait(TimeSpan.FromMinutes(15));
        bench.Must("run aneroid-scale");
        bench.Must($"take reference={Crew.Typed(Math.Round(bench.World.Air.PressureHpa, 1))}hPa");
        bench.Must("finish");
        bench.Must("confirm");
        return result;
    }

    /// <summary>Lets time pass until the rig's clock shows this, which keeps two benches in step.</summary>
    public static void WaitUntil(this Bench bench, TimeSpan elapsed) => bench.Wait(elapsed - bench.World.Time.Elapsed);

    /// <summary>Sends the other unit's logged lines to this one, unchanged.</summary>
    public static void TakeRecordOf(this Bench bench, Bench other)
    {
        foreach (SerialRecord record in other.Must("baro send").All("baro"))
            bench.Must(record.Line);
    }
}
