using System.Xml.Linq;
using Alidade.Simulator.Demos;
using Alidade.Simulator.Link;
using Alidade.Simulator.Rig;
using Alidade.Tests.Support;
using Spectre.Console;

namespace Alidade.Tests.Calibrations;

public class CalibrationDemoTests
{
    [Fact]
    public void It_ends_with_the_result_and_draws_the_curve()
    {
        using var scratch = new Scratch();
        var text = new StringWriter();
        CalibrationDemo.Run(new DemoContext(RigSpec.Precision, 3)
        {
            OutFolder = scratch.Folder,
            Console = AnsiConsole.Create(
                new AnsiConsoleSettings { Out = new AnsiConsoleOutput(text), Interactive = InteractionSupport.No }),
        });

        string last = text.ToString().TrimEnd().Split('\n')[^1];
        Assert.Matches(@"^result before=60\.00 after=\S+$", last);
        Assert.InRange(SerialRecord.Parse(last).Number("after"), 0.1, 2);
        Assert.Contains("60.0″ rms before", XDocument.Load(Path.Combine(scratch.Folder, "calibration.svg")).Root.Value);
    }

    [Fact]
    public void The_default_demo_is_told_nothing_of_the_curves()
    {
        using var scratch = new Scratch();
        FieldDayDemo.Run(new DemoContext(RigSpec.Precision, 1) { OutFolder = scratch.Folder });
        SerialRecord[] log = [.. File.ReadLines(Path.Combine(scratch.Folder, "serial.log")).Select(SerialRecord.Parse)];
        int solved = Array.FindIndex(log, record => record.Type == "result" && record.Has("harmonics"));
        Assert.True(solved > 0);
        Assert.True(Array.FindIndex(log, record => record.Has("hz_terms_sec") || record.Has("v_terms_sec")) > solved);
    }
}
