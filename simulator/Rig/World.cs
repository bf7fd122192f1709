namespace Alidade.Simulator.Rig;

/// <summary>The truth: the ground, the air, where the instrument stands and where it points. Angles are degrees.</summary>
public sealed class World
{
    public const double EarthRadius = 6_370_000;

    private const double WarmingMicroseconds = 300e6;

    private readonly Mount _mount;
    private readonly Dice _tripod, _eye;
    private readonly Dictionary<string, Spot> _marks = [];
    private readonly double _horizontalZero;
    private double _baseBearing, _hz, _zenith = 90, _hzRate, _zenithRate;
    private long _turnedAtMicroseconds;
    private (double Height, long Start, long End) _walkFrom;
    private (double From, double To, long Start) _warming;

    /// <summary>Begins set up, 1.5 m above the ground at the terrain's origin.</summary>
    public World(RigSpec spec, int seed, Terrain? terrain = null, Weather? weather = null)
    {
        Spec = spec;
        Terrain = terrain ?? new Terrain(seed);
        Weather = weather ?? Weather.Drifting(seed, Terrain.Origin.Height);
        HorizontalCircle =
            new Circle(spec.HorizontalCurve ?? Curve("hz curve"), spec.Chips.HorizontalHeads, spec.HorizontalReversed);
        VerticalCircle = new Circle(Curve("v curve"), spec.Chips.VerticalHeads, spec.VerticalReversed);
        Aneroid = Aneroid.Draw(spec, new Dice(seed, "aneroid"));
        Wait = span => Time.Spend((long)span.TotalMicroseconds);
        _mount = new Mount(spec);
        _tripod = new Dice(seed, "tripod");
        _eye = new Dice(seed, "eye");
        _horizontalZero = spec.HorizontalZeroDegrees ?? new Dice(seed, "zero").Between(0, 360);
        SetUp(Terrain.At(Terrain.Origin.North, Terrain.Origin.East), 1.5);

        HarmonicCurve Curve(string purpose) => new(new Dice(seed, purpose), spec.CurveArcsec, spec.FineCurveArcsec);
    }

    public RigSpec Spec { get; }

    public Terrain Terrain { get; }

    public Weather Weather { get; }

    public VirtualTime Time { get; } = new();

    public Circle HorizontalCircle { get; }

    public Circle VerticalCircle { get; }

    public Aneroid Aneroid { get; }

    public IReadOnlyDictionary<string, Spot> Marks => _marks;

    /// <summary>The mark under the instrument.</summary>
    public Spot Station { get; private set; }

    public double InstrumentHeight { get; private set; }

    /// <summary>Where the staff stands: where it was last read or sent.</summary>
    public Spot? Staff { get; set; }

    /// <summary>What <see cref="AimAt"/> last pointed at.</summary>
    public (Spot Spot, double TargetHeight)? Aimed { get; private set; }

    /// <summary>The horizontal circle's angle, free of its curve and noise.</summary>
    public double HorizontalDegrees => Arc.Wrap(Hz + _horizontalZero);

    /// <summary>
    /// The telescope's true angle from the vertical axis, above 180 in face II. The circle adds its index to this.
    /// </summary>
    public double ZenithDegrees => Arc.Wrap(_zenith + (_zenithRate * SecondsSinceTurned));

    /// <summary>The true line of sight as it leaves the telescope.</summary>
    public Direction Sight => Telescope.Forward;

    /// <summary>The true vertical axis. Its zenith angle is the mislevel.</summary>
    public Direction VerticalAxis => _mount.Base.Up;

    /// <summary>The true air at the instrument.</summary>
    public Air Air
    {
        get
        {
            (double from, long start, long end) = _walkFrom;
            double walked = Time.Microseconds >= end ? 1 : (double)(Time.Microseconds - start) / (end - start);
            return Weather.At(Time.Elapsed, double.Lerp(from, Station.Height, walked) + InstrumentHeight);
        }
    }

    /// <summary>How much warmer than the air the instrument has become in a warm or cold place; see <see cref="Warm"/>.</summary>
    public double WarmthKelvin =>
        double.Lerp(_warming.To, _warming.From, Math.Exp((_warming.Start - Time.Microseconds) / WarmingMicroseconds));

    /// <summary>How time passes during a walk. A bench puts its own here, so that the firmware runs meanwhile.</summary>
    internal Action<TimeSpan> Wait { get; set; }

    internal Frame Alidade => _mount.Alidade(Hz);

    private Frame Telescope => _mount.Telescope(Hz, ZenithDegrees);

    private double Hz => _hz + (_hzRate * SecondsSinceTurned);

    private double SecondsSinceTurned => (Time.Microseconds - _turnedAtMicroseconds) / 1e6;

    public static double TrueBearing(Spot from, Spot to) =>
        new Direction(to.East - from.East, to.North - from.North, 0).BearingDegrees;

    /// <summary>The plan distance.</summary>
    public static double TrueDistance(Spot from, Spot to) => double.Hypot(to.East - from.East, to.North - from.North);

    /// <summary>Names a spot, or moves the mark of that name.</summary>
    public Spot AddMark(string name, Spot spot) => _marks[name] = spot;

    /// <summary>
    /// Centres the instrument over a spot, with its base facing anywhere, and levels it as well as the observer can.
    /// </summary>
    public void SetUp(Spot station, double instrumentHeight)
    {
        (Station, InstrumentHeight) = (station, instrumentHeight);
        _baseBearing = _tripod.Between(0, 360);
        Level();
        Hold(Hz, 90);
    }

    /// <summary>Turns the base and the circle with it clockwise, and levels again. A mark then reads that much less.</summary>
    public void TurnBase(double degrees)
    {
        _baseBearing += degrees;
        Level();
    }

    /// <summary>Puts the instrument somewhere this much warmer than the air. It follows with a lag of five minutes.</summary>
    public void Warm(double kelvins) => _warming = (WarmthKelvin, kelvins, Time.Microseconds);

    public void Level()
    {
        double lean =
            Spec.FixedMislevelArcsec ?? double.Hypot(_tripod.Gauss(Spec.MislevelArcsec), _tripod.Gauss(Spec.MislevelArcsec));
        _mount.Base = Frame.FacingNorth.TurnedRight(_baseBearing);
        Knock(lean * Arc.Second);
    }

    /// <summary>Leans the instrument this much further, in a random direction.</summary>
    public void Knock(double degrees) => _mount.Base = _mount.Base.Turned(Direction.Level(_tripod.Between(0, 360)), degrees);

    /// <summary>Leans the instrument this much further towards a bearing, as the foot screws do.</summary>
    public void Lean(double bearingDegrees, double degrees) =>
        _mount.Base = _mount.Base.Turned(Direction.Zenith.Cross(Direction.Level(bearingDegrees)), degrees);

    /// <summary>Puts the cross hairs on a point above a spot, with the observer's pointing error in both axes.</summary>
    public void AimAt(Spot spot, double targetHeight = 0, int face = 1)
    {
        if (face is not (1 or 2))
            throw new ArgumentOutOfRangeException(nameof(face), face, "The face is 1 or 2.");
        Direction line = LineTo(spot, targetHeight);
        if (line.Length == 0)
            throw new ArgumentException("The target is inside the telescope.", nameof(spot));
        (double hz, double zenith) = _mount.Solve(line, face);
        double error = Spec.PointingArcsec * Arc.Second;
        Frame missed = _mount.Telescope(hz, zenith).TurnedRight(_eye.Gauss(error)).Dipped(_eye.Gauss(error));
        (hz, zenith) = _mount.Solve(missed.Forward, face);
        Aimed = (spot, targetHeight);
        Hold(hz, zenith);
    }

    /// <summary>Aims at a plumb staff near a height on it, and reads where the three hairs then cut it.</summary>
    public StaffReading ReadStaff(Spot foot, double aimHeight = 1.5, int face = 1)
    {
        if (TrueDistance(Station, foot) <= Spec.StadiaC)
            throw new ArgumentException("The staff stands at the instrument.", nameof(foot));
        AimAt(foot, aimHeight, face);
        Staff = foot;
        StaffReading exact = HairsOn(foot);
        double error = Spec.StaffErrorMm / 1000 * LineTo(foot, aimHeight).Length / 100;
        return new StaffReading(Read(exact.Upper), Read(exact.Middle), Read(exact.Lower));

        double Read(double height)
        {
            double reading = height + _eye.Gauss(error);
            return Spec.StaffStepMm == 0 ? reading : Math.Round(reading * 1000 / Spec.StaffStepMm) * Spec.StaffStepMm / 1000;
        }
    }

    /// <summary>Exactly where the three hairs cut a plumb staff, with the telescope as it points now.</summary>
    public StaffReading HairsOn(Spot foot)
    {
        double distance = TrueDistance(Station, foot);
        Frame telescope = Telescope;
        Direction toFoot = LineTo(foot, 0), along = Direction.Level(toFoot.BearingDegrees);
        Direction apex = Spec.StadiaC * telescope.Forward;
        double spread = Math.CopySign(1 / (2 * Spec.StadiaK), telescope.Up.Up);
        return new StaffReading(Cut(spread), Cut(0), Cut(-spread));

        double Cut(double tangent)
        {
            Direction ray = telescope.Forward + (tangent * telescope.Up);
            return apex.Up + (ray.Up * (distance - apex.Dot(along)) / ray.Dot(along)) - toFoot.Up;
        }
    }

    /// <summary>
    /// Reads the outer hairs, then sets the middle one on the nearest multiple of <paramref name="roundTo"/> (§27).
    /// </summary>
    public StaffReading ReadStaffAndReset(Spot foot, double aimHeight = 1.5, int face = 1, double roundTo = 0.1)
    {
        StaffReading first = ReadStaff(foot, aimHeight, face);
        double round = Math.Round(Math.Round(first.Middle / roundTo) * roundTo, 6);
        AimAt(foot, round, face);
        return first with { Middle = round };
    }

    /// <summary>Sets <see cref="HorizontalDegrees"/> and <see cref="ZenithDegrees"/> exactly.</summary>
    public void TurnTo(double hzDegrees, double zenithDegrees) => Hold(hzDegrees - _horizontalZero, zenithDegrees);

    public void TurnBy(double hzDegrees, double zenithDegrees = 0) => Hold(Hz + hzDegrees, ZenithDegrees + zenithDegrees);

    /// <summary>Keeps the telescope moving until it is next aimed or turned, or <c>Spin(0)</c>.</summary>
    public void Spin(double hzDegreesPerSecond, double zenithDegreesPerSecond = 0)
    {
        TurnBy(0);
        (_hzRate, _zenithRate) = (hzDegreesPerSecond, zenithDegreesPerSecond);
    }

    /// <summary>
    /// Carries the instrument to a spot and sets it up as high as before. The default pace is 5 km and 600 m up an hour.
    /// </summary>
    public void WalkTo(Spot spot, TimeSpan? takes = null)
    {
        TimeSpan span = takes
            ?? TimeSpan.FromHours((TrueDistance(Station, spot) / 5000) + (Math.Max(spot.Height - Station.Height, 0) / 600));
        _walkFrom = (Station.Height, Time.Microseconds, Time.Microseconds + (long)span.TotalMicroseconds);
        SetUp(spot, InstrumentHeight);
        Wait(span);
    }

    /// <summary>From the trunnion axis to where a point appears: lowered by the earth's curve and lifted by the ray's.</summary>
    public Direction LineTo(Spot spot, double targetHeight)
    {
        double distance = TrueDistance(Station, spot);
        double sunk = distance * distance / (2 * EarthRadius), lifted = sunk * Spec.Refraction;
        double rise = spot.Height + targetHeight - Station.Height - InstrumentHeight;
        return new Direction(spot.East - Station.East, spot.North - Station.North, rise - sunk + lifted);
    }

    private void Hold(double hz, double zenith) =>
        (_hz, _zenith, _hzRate, _zenithRate, _turnedAtMicroseconds) = (Arc.Wrap(hz), Arc.Wrap(zenith), 0, 0, Time.Microseconds);
}
