using Alidade.Simulator.Demos;
using Alidade.Simulator.Office;
using Alidade.Simulator.Rig;
using Alidade.Tests.Support;

namespace Alidade.Tests.Demos;

public class DemoTests
{
    [Theory]
    [InlineData("precision")]
    [InlineData("magnetic")]
    [InlineData("budget")]
    public void The_corrections_make_the_field_day_many_times_better(string preset)
    {
        FieldDay on = new(Benches.Calibrated(RigSpec.Load(preset)), 1, true), off = new(Benches.Uncalibrated(RigSpec.Load(preset)), 1, false);

        on.Survey(() => { });
        off.Survey(() => { });

        Assert.True(on.Distance.Count > 150);
        Assert.Equal((3, 4), (on.TrigHeight.Count, on.BaroHeight.Count));
        Assert.True(off.Bearing.Rms > 5 * on.Bearing.Rms);
        Assert.True(off.Height.Rms > 3 * on.Height.Rms);
    }

    [Fact]
    public void The_default_demo_writes_its_log_and_points()
    {
        DirectoryInfo folder = Directory.CreateTempSubdirectory("alidade-");
        try
        {
            DemoCatalog.All[0].Run(new DemoContext(RigSpec.Precision, 1) { OutFolder = folder.FullName });

            string[] points = File.ReadAllLines(Path.Combine(folder.FullName, "points.csv"));
            Assert.StartsWith("id,north,east,height", points[0]);
            Assert.True(points.Length > 150);
            Assert.True(File.ReadLines(Path.Combine(folder.FullName, "serial.log"))
                .Count(line => line.StartsWith("shot ", StringComparison.Ordinal)) > 150);
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    [Fact]
    public void A_name_stays_text_in_a_spreadsheet()
    {
        Bench bench = Benches.Uncalibrated();
        bench.Must("point add id==1+1 north=-1 east=2 code=a,b");

        Assert.Contains("\r\n'=1+1,-1.0000,2.0000,,,,,\"a,b\",", PointCsv.Write(bench.Must("point list").All("point")));
    }
}
