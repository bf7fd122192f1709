using Alidade.Instrument;
using Alidade.Serial;
using Alidade.Simulator.Link;
using Alidade.Simulator.Rig;

namespace Alidade.DeviceLab.Meter;

/// <summary>The work that has a budget. It runs in the <see cref="MeteredContext"/>.</summary>
internal sealed class Scenarios
{
    private const int LiveBudget = 6_000, ShotBudget = 40_000, StartBudget = 300_000, FindBudget = 150_000, TurnBudget = 100_000;
    private const int UsualShots = 400, ManyShots = 4_000, ShotsAStation = 200;

    // Long work, of which only each turn has a budget.
    private static readonly string[] LongCommands = ["point list", "dump", "job reduce"];

    private readonly FirmwareMeter _meter = new();
    private readonly BudgetTable _table;
    private readonly StadiaJob _job;
    private readonly List<string> _ids = [];

    private Scenarios(BudgetTable table)
    {
        _table = table;
        _job = new StadiaJob(NewBench(RigSpec.Precision, _meter));
    }

    private Bench Bench => _job.Bench;

    /// <summary>False if any budget is missed.</summary>
    public static bool Run(string[] scripts, bool profile, bool throughPanel)
    {
        var table = new BudgetTable(profile);
        if (scripts.Length == 0)
            RunJobs(table);
        if (scripts.Length == 0 || scripts.Contains(NetworkScenario.Name))
            NetworkScenario.Run(table, TurnBudget, throughPanel);
        if (scripts.Length == 0 || scripts.Contains(FullJobScenario.Name))
            new FullJobScenario(table, TurnBudget).Run();
        foreach (Script script in Scripts.Choose([.. scripts.Except([NetworkScenario.Name, FullJobScenario.Name])]))
        {
            var meter = new FirmwareMeter { RoutesThroughPanel = throughPanel && script.SuitsPanel };
            script.Run(meter.PowerOn);
            BudgetTable.Heading(script.Name);
            table.Turns(TurnBudget, meter.LongestTurns);
            table.Heap(meter.PeakHeap);
        }

        return table.Finish();
    }

    private static void RunJobs(BudgetTable table)
    {
        BudgetTable.Heading("Two heads a circle, tilt sensor, 16 harmonics");
        foreach (RigSpec preset in RigSpec.Presets)
            table.Work($"Live reading, {preset.Name} rig", LiveBudget, LiveReading(preset), mayAllocate: false);

        PanelScenario.Run(table, TurnBudget);
        var scenarios = new Scenarios(table);
        scenarios.MeasureJob(UsualShots);
        scenarios.MeasureJob(ManyShots);
        scenarios.MeasureFullFlash();
    }

    private static Bench NewBench(RigSpec preset, FirmwareMeter meter) =>
        new(StadiaJob.Dearest(preset), seed: 1, firmware: meter.PowerOn) { KeepsTranscript = false };

    /// <summary>The dearest of many, since the cost depends on the angles and some drivers check more now and then.</summary>
    private static Measurement LiveReading(RigSpec preset)
    {
        var meter = new FirmwareMeter();
        var job = new StadiaJob(NewBench(preset, meter));
        LiveReading live = meter.Part<LiveReading>();
        int good = 0;
        Measurement[] readings = [.. Enumerable.Range(0, 300).Select(number =>
        {
            job.Aim(number);
            job.Bench.World.Time.Spend(100_000);
            return Counters.Measure(() => good += live.Update() ? 1 : 0);
        })];
        if (good < readings.Length)
            throw new InvalidOperationException($"A live reading failed: {live.FailedSensor} {live.Fault}.");
        return readings.FirstOrDefault(reading => reading.Cost.Allocations > 0) ?? Measurement.Dearest(readings);
    }

    private void MeasureJob(int shots)
    {
        _meter.ForgetPeaks();
        BudgetTable.Heading($"A job of {shots:N0} stadia shots");
        _table.Work("Shot, to stored and logged", ShotBudget, Shoot(shots));
        _table.Room(_ids.Count, shots, Bench.Flash);
        MeasureReading();
        foreach (string command in LongCommands)
            _table.Work($"Longest turn of {command}", TurnBudget, Longest(() => Bench.Must(command)));
        Bench.Must("stream on");
        _table.Work("Longest turn of stream on", TurnBudget, Longest(() => Bench.Wait(TimeSpan.FromSeconds(5))));
        Bench.Must("stream off");
        MeasurePeaks();
    }

    private void MeasureFullFlash()
    {
        _meter.ForgetPeaks();
        Measurement shot = Shoot(int.MaxValue);
        BudgetTable.Heading($"Full flash: {_ids.Count:N0} stadia shots");
        _table.Work("Shot, to stored and logged", ShotBudget, shot);
        MeasureReading();
        MeasurePeaks();
    }

    private void MeasureReading()
    {
        List<Measurement> start = _meter.Turns(() => Bench.PowerCycle(keepClock: true));

        // Once it listens it goes on to check the flash, but gives way to any command.
        const string Listening = $"{nameof(LineReader)}.{nameof(LineReader.Poll)}";
        int turns = start.FindIndex(turn => turn.Profile.Any(share => share.Method == Listening));
        _table.Work("Start-up, until it listens", StartBudget, Measurement.Total([_meter.Construction, .. start[..turns]]));
        Measurement[] searches =
        [
            .. _ids.Where((_, index) => index % 10 == 0).Append("A").Select(id => Total(() => Bench.Must($"point show id={id}"))),
            .. Enumerable.Range(0, 50).Select(number => Total(() => Bench.Send($"point show id=absent{number}"))),
        ];
        _table.Work("Finding a point", FindBudget, Measurement.Dearest(searches));
    }

    private Measurement Total(Action work) => Measurement.Total(_meter.Turns(work));

    private Measurement Longest(Action work) => Measurement.Dearest(_meter.Turns(work));

    private void MeasurePeaks()
    {
        _table.Turns(TurnBudget, _meter.LongestTurns);
        _table.Heap(_meter.PeakHeap);
    }

    /// <summary>Adds shots until the job has so many or the flash is full, and gives the dearest one's last turn.</summary>
    private Measurement Shoot(int shots)
    {
        Measurement dearest = Measurement.Nothing;
        while (_ids.Count < shots)
        {
            Reply? reply = null;
            string command = _job.Aim(_ids.Count);
            Measurement last = _meter.Turns(() => reply = Bench.Send(command))[^1];
            if (reply!.Error?.Code == Numerics.ErrorCode.FlashFull)
                break;
            _ids.Add(reply["shot"].Text("id"));
            dearest = Measurement.Dearest([dearest, last]);
            if (_ids.Count % ShotsAStation == 0 && _ids.Count < ManyShots)
                _job.SetUp();
        }

        return dearest;
    }
}
