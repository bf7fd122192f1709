using System.Globalization;
using Alidade.Simulator.Demos;
using Alidade.Simulator.Files;
using Alidade.Simulator.Office.Photo;
using Alidade.Simulator.Rig;
using Alidade.Survey;
using Alidade.Survey.Photo;
using Alidade.Tests.Support;

namespace Alidade.Tests.Office;

public class PhotoTests
{
    private const string Left = "id=L north=0 east=0 lens_height=10 bearing=0 principal_mm=100";
    private const string Right = "id=R north=0 east=20 lens_height=10 bearing=0 principal_mm=100";

    [Fact]
    public void Both_methods_recover_projected_points_in_every_direction()
    {
        var dice = new Random(1);
        double Within(double reach) => reach * ((2 * dice.NextDouble()) - 1);
        for (int i = 0; i < 200; i++)
        {
            double bearing = 180 + Within(180);
            var left = new Pinhole(new Spot(5_400_000, 500_000, 800), bearing + Within(8), Within(20), 35);
            var right =
                new Pinhole(Away(left.Lens, bearing + 90 + Within(20), 60, Within(9)), bearing + Within(8), Within(20), 50);
            Spot truth = Away(left.Lens, bearing + Within(20), 600 + Within(400), Within(80));
            ((double x1, double y1), (double x2, double y2)) = (left.Image(truth), right.Image(truth));
            var pair = new PhotoPair(left.Camera(), right.Camera(), 0.01, 0.13);

            foreach (PhotoPoint point in new[] { pair.Intersect(x1, y1, x2, y2), pair.FromParallax(x1, y1, x1 - x2) })
                Assert.InRange(Miss(truth, point.North, point.East, point.Height), 0, 1e-4);
            Assert.Equal(0, pair.Intersect(x1, y1, x2, y2).HeightCheck, 1e-4);
        }
    }

    [Fact]
    public void The_normal_case_has_the_textbooks_depth_and_deviation()
    {
        var pair = new PhotoPair(new(new(0, 0), 10, 0, 0, 100), new(new(0, 20), 10, 0, 0, 100), 0.01, 1);

        PhotoPoint point = pair.FromParallax(5, 2, 10);

        // Depth b·c/p, and its deviation depth²/(b·c) times the parallax's.
        Assert.InRange(Miss(new Spot(200, 10, 14), point.North, point.East, point.Height), 0, 1e-9);
        Assert.Equal(0.2, point.SdNorth, 1e-4);
        Assert.True(double.IsNaN(point.HeightCheck));
    }

    [Fact]
    public void The_stated_deviations_are_those_of_noisy_pictures()
    {
        var dice = new Dice(1, "photo");
        var truth = new Spot(300, 120, 60);
        Pinhole left = new(new Spot(0, 0, 10), 15, 5, 50), right = new(new Spot(20, 150, 14), 350, 8, 50);
        ErrorTally[] tallies = [new(), new(), new(), new()];
        for (int i = 0; i < 1500; i++)
        {
            (double X, double Y) Seen(Pinhole camera) =>
                (camera with { Bearing = camera.Bearing + dice.Gauss(0.01), Tilt = camera.Tilt + dice.Gauss(0.01) }).Image(truth);
            ((double x1, double y1), (double x2, double y2)) = (Seen(left), Seen(right));
            PhotoPoint point = new PhotoPair(left.Camera(0.01), right.Camera(0.01), 0.01, 0.13)
                .Intersect(x1 + dice.Gauss(0.01), y1 + dice.Gauss(0.01), x2 + dice.Gauss(0.01), y2 + dice.Gauss(0.01));
            tallies[0].Add(point.North - truth.North, point.SdNorth);
            tallies[1].Add(point.East - truth.East, point.SdEast);
            tallies[2].Add(point.Height - truth.Height, point.SdHeight);
            tallies[3].Add(point.HeightCheck, point.SdHeightCheck);
        }

        Assert.All(tallies, tally => Assert.InRange(tally.Rms / tally.StatedRms, 0.94, 1.06));
    }

    [Theory]
    [InlineData("5,1,5,1,", "parallel")]
    [InlineData("-5,1,5,1,", "behind")]
    [InlineData("5,1,,,0", "parallax is zero")]
    [InlineData("5,1,,,0.02", "parallax is zero")]
    [InlineData("5,1,,,-4", "behind")]
    [InlineData("3100,1800,2900,1800,", "--pixel")]
    [InlineData("5,1,1,1,4", "just one")]
    public void A_row_without_an_answer_is_an_error_that_names_its_point(string cells, string cause)
    {
        string message =
            Assert.Throws<InputException>(() => Solve($"id,x1,y1,x2,y2,parallax\ngood,5,1,-5,1,\ncrag,{cells}")).Message;

        Assert.Contains("line 3: point 'crag'", message);
        Assert.Contains(cause, message);
    }

    [Fact]
    public void A_wrongly_matched_point_fails_the_height_check()
    {
        List<PhotoRow> rows = Solve("Point;X1 (mm);Y1 (mm);X2 (mm);Y2 (mm)\ngood;5;1,0;-5;1,0\n=bad;5;1,0;-5;1,5");

        Assert.Empty(rows[0].Warnings);
        Assert.Equal(-1, rows[1].Point.HeightCheck, 1e-6);
        Assert.Matches("\r\n'=bad,200.0000,10.0000,.*,photo,height-check\r\n", PhotoBook.Csv(rows));
    }

    [Fact]
    public void Each_picture_can_be_oriented_by_the_other_station_in_it()
    {
        Pinhole left = new(new Spot(0, 0, 10), 65, 4, 24), right = new(new Spot(0, 100, 12), 300, 0, 24);
        var truth = new Spot(45, 55, 19);

        PhotoPoint point = Solve(
            $"id,x1,y1,x2,y2\nA,{left.Cells(truth)},{right.Cells(truth)}",
            $"id=L north=0 east=0 lens_height=10 tilt=4 principal_mm=24 toward=R x={left.Cells(right.Lens).Replace(",", " y=")}",
            $"id=R north=0 east=100 lens_height=12 principal_mm=24 toward=L x={right.Cells(left.Lens).Split(',')[0]}")[0].Point;

        Assert.InRange(Miss(truth, point.North, point.East, point.Height), 0, 1e-4);
    }

    [Fact]
    public void The_command_takes_its_stations_from_a_job_and_pixels_from_a_table()
    {
        Bench bench = Benches.Uncalibrated();
        Pinhole left = new(new Spot(1000, 1000, 51.6), 10, 5, 35), right = new(new Spot(1000, 1030, 52.5), 350, 0, 35);
        bench.AddPoint("A", left.Lens with { Height = 50 });
        bench.AddPoint("B", right.Lens with { Height = 51 });
        bench.Must("photo add id=one at=A bearing=10 tilt=5 camera=1.6 principal_mm=35");
        bench.Must("photo add id=two at=B bearing=350 camera=1.5 principal_mm=35");
        var truth = new Spot(1100, 1020, 63);
        string Pixels(Pinhole camera) => $"{3000 + (camera.Image(truth).X / 0.005)},{2000 - (camera.Image(truth).Y / 0.005)}";
        using var scratch = new Scratch();

        (int exit, string output, string errors) = ToolProcess.Run(
            "", "photo",
                scratch.Write("seen.csv", $"id,photo1,x1_px,y1_px,photo2,x2_px,y2_px\nP,two,{Pixels(right)},one,{Pixels(left)}"),
            "--stations", scratch.Write("job.log", string.Join('\n', bench.Transcript) + "\n"), "--pixel", "0.005", "--centre",
                "3000,2000");

        Assert.True(exit == 0, errors);
        Assert.Contains("\nP,1100.0000,1020.0000,63.0000,", output);
    }

    private static List<PhotoRow> Solve(string table, string left = Left, string right = Right)
    {
        using var scratch = new Scratch();
        var stations = new PhotoStations(new PhotoOptions());
        stations.Add(left);
        stations.Add(right);
        return PhotoBook.Solve(scratch.Write("seen.csv", table), stations, new PhotoOptions(), []);
    }

    private static double Miss(Spot truth, double north, double east, double height) =>
        new Direction(east - truth.East, north - truth.North, height - truth.Height).Length;

    private static Spot Away(Spot from, double bearing, double distance, double rise) => new(
        from.North + (distance * Direction.Level(bearing).North), from.East + (distance * Direction.Level(bearing).East),
            from.Height + rise);

    /// <summary>A projection by the camera's three unit vectors, which shares nothing with the code under test.</summary>
    private sealed record Pinhole(Spot Lens, double Bearing, double Tilt, double PrincipalMm)
    {
        public (double X, double Y) Image(Spot spot)
        {
            (double sinB, double cosB) = Math.SinCos(Bearing * Math.PI / 180);
            (double sinT, double cosT) = Math.SinCos(Tilt * Math.PI / 180);
            double sunk = Math.Pow(World.TrueDistance(Lens, spot), 2) * (1 - 0.13) / (2 * World.EarthRadius);
            var to = new Direction(spot.East - Lens.East, spot.North - Lens.North, spot.Height - Lens.Height - sunk);
            double scale = PrincipalMm / to.Dot(new Direction(sinB * cosT, cosB * cosT, sinT));
            return (scale * to.Dot(new Direction(cosB, -sinB, 0)),
                scale * to.Dot(new Direction(-sinB * sinT, -cosB * sinT, cosT)));
        }

        public string Cells(Spot spot) => string.Create(CultureInfo.InvariantCulture, $"{Image(spot).X:F8},{Image(spot).Y:F8}");

        public Camera Camera(double sdAxis = 0) =>
            new(new Position(Lens.North, Lens.East), Lens.Height, Bearing, Tilt, PrincipalMm)
            {
                SdBearing = sdAxis,
                SdTilt = sdAxis
            };
    }
}
