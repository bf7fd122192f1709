using System.Text;
using Alidade.Hal;
using Alidade.Loop;
using Alidade.Simulator.Rig;

namespace Alidade.DeviceLab.Meter;

/// <summary>Runs the metered firmware on benches, and keeps its longest turn and its largest live heap.</summary>
internal sealed class FirmwareMeter
{
    private static readonly HeapWalk Heap = new(typeof(Theodolite).Assembly);

    // The desktop runs these only once, but the device does at every start.
    private static readonly Measurement StaticInitialisers = Counters.Measure(Heap.InitialiseStatics);

    private List<Measurement>? _steps;
    private Theodolite? _firmware;
    private readonly List<string> _said = [];

    /// <summary>The last start, up to the first turn.</summary>
    public Measurement Construction { get; private set; } = StaticInitialisers;

    /// <summary>The longest turn of each kind, named by the types of the lines that it sent.</summary>
    public Dictionary<string, Measurement> LongestTurns { get; private set; } = [];

    /// <summary>Bytes by class, between turns.</summary>
    public Dictionary<string, int> PeakHeap { get; private set; } = [];

    public int PeakHeapBytes => PeakHeap.Values.Sum();

    public bool RoutesThroughPanel { get; init; }

    /// <summary>Starts the longest turn and the peak heap afresh.</summary>
    public void ForgetPeaks() => (LongestTurns, PeakHeap) = ([], []);

    /// <summary>A bench's firmware factory.</summary>
    public Func<bool> PowerOn(IBoard board)
    {
        PanelRoute? route = RoutesThroughPanel ? new PanelRoute((SimulatedBoard)board) : null;
        Construction = Measurement.Total([StaticInitialisers, Counters.Measure(() => _firmware = new Theodolite(route ?? board))]);
        Theodolite firmware = _firmware!;
        SimulatedSerial serial = ((SimulatedBoard)board).Serial;
        serial.Written -= Hear;
        serial.Written += Hear;
        return () =>
        {
            bool busy = false;
            _said.Clear();
            Measurement turn = Counters.Measure(() => busy = firmware.Turn());
            _steps?.Add(turn);
            string kind = _said.Count == 0 ? "nothing" : string.Join(", ", _said.Distinct());
            LongestTurns[kind] = Measurement.Dearest([LongestTurns.GetValueOrDefault(kind, turn), turn]);
            if (turn.Cost.Allocations > 0 && Heap.Measure(firmware) is var heap && heap.Values.Sum() > PeakHeapBytes)
                PeakHeap = heap;
            return route?.AfterTurn(firmware.Panel!, busy) ?? busy;
        };
    }

    /// <summary>A part of the firmware that was started last.</summary>
    public T Part<T>() => Heap.Find<T>(_firmware!);

    /// <summary>Each turn that the firmware takes during the work.</summary>
    public List<Measurement> Turns(Action work)
    {
        List<Measurement> steps = _steps = [];
        work();
        _steps = null;
        return steps;
    }

    private void Hear(byte[] line) => _said.Add(Encoding.UTF8.GetString(line).Split(' ', '\r')[0]);
}
