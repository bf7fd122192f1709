using Alidade.Commands;
using Alidade.Instrument;
using Alidade.Numerics;
using Alidade.Storage;
using Alidade.Survey;

namespace Alidade.Calibrations
{
    /// <summary>
    /// The vertical circle's curve and index from a plumb staff on two pegs. The near staff gives steep known angles; the far
    /// one, seen from both ends as in the two-peg test, gives the horizon. Each set-up goes up the staff in face I and down in
    /// face II.
    /// </summary>
    public sealed class VerticalCalibration : CircleCalibration
    {
        private const int NearCount = 11;
        private const int FarCount = 5;
        private const int ProfileLength = 19;
        private const double EndMetres = 0.05;

        private readonly StaffSights _sights = new((2 * NearCount) - 1 + (2 * FarCount));
        private readonly RawReading[] _faceOne = new RawReading[NearCount];
        private double _staffLength;
        private int _setUp;

        // The pointings of this set-up, or −1 until its distance is given.
        private int _taken = -1;
        private double[] _curve = null!;
        private double[] _profile = null!;
        private double _sd, _index, _indexSd, _leastZenith, _mostZenith;

        public override string Purpose => "Find the vertical circle's curve and index from a staff at taped distances";

        public override string Usage => "?staff:length ?tape_sd:length";

        private bool IsDone => _setUp == StaffSights.SetUps;

        // The second near set-up sights halfway between the first one's graduations.
        private int Count => _setUp == 0 ? NearCount : _setUp == 2 ? NearCount - 1 : FarCount;

        private int Place => _taken < Count ? _taken : (2 * Count) - 1 - _taken;

        public override void Begin(Arguments values)
        {
            _staffLength = values.Within("staff", 1.5, 7, 3);
            _sights.TapeSd = values.Within("tape_sd", 0.0001, 0.05, 0.002);
        }

        public override Prompt Next()
        {
            if (IsDone)
                return new Prompt("Finish, or correct a set-up's distance.", Sensing.Nothing, "setup:1|2|3|4 distance:length")
                {
                    CanFinish = true,
                };
            if (_taken < 0)
            {
                string text = _setUp switch
                {
                    0 => "Set-up 1: stand 2.5 m from peg A and 12 m or more from B. Level, plumb the staff on A and tape to it.",
                    1 => "Set-up 2: leave the tripod. Check the level, plumb the staff on peg B and tape to it.",
                    2 => "Set-up 3: move to 2.5 m from peg B. Level, plumb the staff on B and tape to it.",
                    _ => "Set-up 4: leave the tripod. Check the level, plumb the staff on peg A and tape to it.",
                };
                return new Prompt(text, Sensing.Nothing, "distance:length");
            }

            bool isFaceOne = _taken < Count;
            string at = Metres(isFaceOne ? Planned() : _sights.Graduation[_sights.Pairs + Place]);
            string lead = isFaceOne ? "In face I," : _taken == Count ? "Change face and" : "In face II,";
            return new Prompt(lead + " set the middle hair on " + at + " m.", Sensing.Circles, isFaceOne ? "?middle:length" : "")
            {
                Target = at,
                Face = isFaceOne ? 1 : 2,
            };
        }

        public override void Accept(Step step)
        {
            if (IsDone || _taken < 0)
            {
                int setUp = step.Values.Integer("setup", _setUp);
                _sights.Distance[setUp] = setUp % 2 == 0
                    ? step.Values.Within("distance", 1.5, 6, 0) : step.Values.Within("distance", 8, 60, 0);
                _taken = IsDone ? -1 : 0;
                return;
            }

            RawReading reading = ReadingOf(step);
            if (_taken < Count)
                AcceptFaceOne(reading, step.Values.Within("middle", 0, 7, Planned()));
            else
                AcceptFaceTwo(reading, step);
            if (++_taken < 2 * Count)
                return;
            _sights.Pairs += Count;
            _setUp++;
            _taken = -1;
        }

        public override Work Finish()
        {
            if (!IsDone)
                throw new RefusalException(
                    ErrorCode.NotReady, "Too few pointings: it takes all four set-ups. They are kept. " + Next().Text);
            RequireSameEncoders(Field.Corrector);
            _sights.PointingVariance = Tally.PointingVariance(Field.Corrector.Calibration);
            _sights.TiltVariance = Tally.TiltVariance(Field.Corrector.Calibration);
            var solver = new VerticalSolver(_sights, WorstSeconds, ProfileLength);
            double apart = 0;
            IndexedStep compare = i => apart += Apart(solver.SampleDegrees(i)) + Apart(-solver.SampleDegrees(i));
            return Solve(solver).Then(() => Keep(solver)).Then(() => Work.Each(VerticalSolver.Samples, compare))
                .Then(() => Show(solver, apart / (2 * VerticalSolver.Samples)));
        }

        protected override void Apply(CalibrationRecord draft)
        {
            draft.SetVCurve(_curve, _sd);
            draft.VProfileSeconds = _profile;
            draft.VLeastZenith = _leastZenith;
            draft.VMostZenith = _mostZenith;
            draft.Index = _index;
            draft.IndexSd = _indexSd;
            Tally.ApplyTiltZero(draft);
        }

        protected override string Describe(int pair, Report report)
        {
            report.Integer("setup", _sights.SetUp[pair] + 1).Length("middle", _sights.Graduation[pair]);
            return "Set-up " + NumberText.Integer(_sights.SetUp[pair] + 1) + " at " + Metres(_sights.Graduation[pair]) + " m";
        }

        private static string Metres(double metres) => NumberText.Fixed(metres, Maths.Round(metres * 1000) % 10 == 0 ? 2 : 3);

        private double Planned()
        {
            double share = _setUp == 2 ? (_taken + 0.5) / Count : _taken / (Count - 1.0);
            return Maths.Round(100 * (EndMetres + (share * (_staffLength - (2 * EndMetres))))) / 100.0;
        }

        private void AcceptFaceOne(RawReading reading, double graduation)
        {
            int pair = _sights.Pairs + _taken;
            if (_taken > 0)
                CheckRise(_sights.Graduation[pair - 1], graduation, Angle.Wrap180(_faceOne[_taken - 1].V - reading.V));
            else if (pair > 0 && Maths.Abs(Angle.Wrap180(reading.V - _sights.FaceOne[NearCount / 2])) > 90)
                throw Failed("That is face II. Turn over the telescope and sight the staff in face I.");
            _faceOne[_taken] = reading;
            _sights.SetUp[pair] = _setUp;
            _sights.Graduation[pair] = graduation;
            _sights.FaceOne[pair] = reading.V;
        }

        // A step up the staff looks largest at the horizon, and a quarter of that 60° above or below it.
        private void CheckRise(double last, double graduation, double degrees)
        {
            double most = (graduation - last) / _sights.Distance[_setUp] / Angle.RadiansPerDegree;
            if (degrees * most < 0 && _setUp == 0 && _taken == 1)
                throw Failed(
                    "The circle read downwards. Sight the staff in face I. If you did, cancel and change v_reverse.");
            if (degrees < Maths.Min(most / 4, 1.1 * most) - 0.4 || degrees > Maths.Max(most / 4, 1.1 * most) + 0.4)
                throw Failed(
                    "That is not " + Metres(graduation) + " m. Sight it, or undo if the last sight or the distance was wrong.");
        }

        private void AcceptFaceTwo(RawReading reading, Step step)
        {
            int index = _sights.Pairs + Place;
            FacePair pair = Pair(_faceOne[Place], reading, step, Metres(_sights.Graduation[index]) + " m");
            Tally.Add(pair);
            _sights.FaceTwo[index] = reading.V;
            _sights.TiltSeconds[index] = Maybe.Or(pair.TiltX, 0) * 3600;
        }

        private Work? Keep(VerticalSolver solver)
        {
            _curve = solver.Curve();
            _profile = solver.Profile;
            _sd = Maths.Sqrt(solver.FitVariance + solver.LeftVariance) * Angle.ArcSecond;
            _index = solver.IndexDegrees;
            _indexSd = solver.IndexSd * Angle.ArcSecond;
            _leastZenith = solver.LeastZenithDegrees;
            _mostZenith = solver.MostZenithDegrees;
            return null;
        }

        // The square, in seconds, of what the new curve and index change near this zenith angle; a negative one is face II.
        private double Apart(double zenith)
        {
            double reading = zenith + _index;
            double now = reading - Corrector.CurveAt(_curve, reading) - _index;
            double seconds = Angle.Wrap180(Field.Corrector.VCircle(reading) - Field.Corrector.Calibration.Index - now) * 3600;
            return seconds * seconds;
        }

        private Work? Show(VerticalSolver solver, double apartVariance)
        {
            double before = Before(apartVariance, solver.FitVariance, solver.LeftVariance);
            double horizon = Maths.Hypot(_profile[ProfileLength / 2] * Angle.ArcSecond, _indexSd);
            string text = Grade(before, _sd, Field.Corrector.Calibration.VSd) + " That holds for elevations from "
                + NumberText.Fixed(90 - _mostZenith, 0) + "° to " + NumberText.Fixed(90 - _leastZenith, 0)
                + "°. Beyond them the curve is a guess, and a sight there warns.";
            Field.Report.Begin("result").Angle("sd_before", before).Angle("sd_after", _sd).Angle("sd_horizon", horizon)
                .Angle("least_zenith", _leastZenith).Angle("most_zenith", _mostZenith).Angle("index", _index)
                .Angle("sd_index", _indexSd)
                .Integer("pointings", 2 * (_sights.Pairs - solver.LeftOutCount)).Text("text", text)
                .Warnings(solver.LeftOutCount > 0 ? Warning.Suspect : 0).End();
            return null;
        }
    }
}
