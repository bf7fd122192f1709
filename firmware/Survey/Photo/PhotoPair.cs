using Alidade.Numerics;
using Alidade.Survey.Figures;

namespace Alidade.Survey.Photo
{
    /// <summary>Points from two oriented photographs (§29). Heights allow for curvature and refraction.</summary>
    public sealed class PhotoPair
    {
        private const string Parallel =
            "the rays are parallel within their errors; check the image coordinates, or use a longer base";

        private const string NoParallax =
            "its parallax is zero within its error, as for a point at infinity; check it, or use a longer base";

        private readonly Camera _first;
        private readonly Camera _second;
        private readonly double _sdImageMm;
        private readonly double _refraction;

        /// <param name="sdImageMm">Of one image coordinate, and of a parallax.</param>
        public PhotoPair(Camera first, Camera second, double sdImageMm, double refraction)
        {
            Require.Within(Plane.Distance(first.Place, second.Place), 0.001, 1e6,
                "the cameras must stand from 1 mm to 1000 km apart; use photographs from both ends of a base");
            _first = first;
            _second = second;
            _sdImageMm = sdImageMm;
            _refraction = refraction;
        }

        /// <summary>The rays' intersection in plan. Each gives a height, and the nearer camera's counts for more.</summary>
        public PhotoPoint Intersect(double x1, double y1, double x2, double y2) =>
            Solve(new Formula(Intersected), new[] { 0, 0, 0, 0, x1, y1, x2, y2 }, Parallel);

        /// <summary>
        /// From the first picture's coordinates and the parallax x1 - x2. With parallel axes square to the base b, the depth is
        /// b · c / parallax. The axes need be neither.
        /// </summary>
        public PhotoPoint FromParallax(double x1, double y1, double parallax) =>
            Solve(new Formula(Stereo), new[] { 0, 0, 0, 0, x1, y1, parallax }, NoParallax);

        // The first four observations are the errors of the two axes.
        private PhotoPoint Solve(Formula formula, double[] observations, string tooFar)
        {
            var solved = new Propagation(formula, observations);
            double[] axes = { _first.SdBearing, _first.SdTilt, _second.SdBearing, _second.SdTilt };
            for (int i = 0; i < observations.Length; i++)
                solved.Add(i, i < axes.Length ? axes[i] : _sdImageMm);
            var point = new PhotoPoint(solved);
            return point.SdDistance < point.Distance / 3 ? point : throw new RefusalException(ErrorCode.NoSolution, tooFar);
        }

        private double[] Intersected(double[] seen)
        {
            double bearing1 = _first.Turned(seen[0], seen[1]).Ray(seen[4], seen[5], out double slope1);
            double bearing2 = _second.Turned(seen[2], seen[3]).Ray(seen[6], seen[7], out double slope2);
            Position place = Intersection.TryRays(_first.Place, bearing1, _second.Place, bearing2, out string _)
                ?? throw new RefusalException(ErrorCode.NoSolution, Maths.Abs(Angle.Sin(bearing1 - bearing2)) < 1e-4 ? Parallel
                    : "the rays meet behind the cameras; check the signs of x, and which photograph is which");
            double distance1 = Plane.Distance(_first.Place, place);
            double distance2 = Plane.Distance(_second.Place, place);
            double height1 = _first.Height + distance1 * slope1 + Sunk(distance1);
            double check = height1 - (_second.Height + distance2 * slope2 + Sunk(distance2));
            double share2 = distance1 * distance1 / (distance1 * distance1 + distance2 * distance2);
            return new[] { place.North, place.East, height1 - share2 * check, check, distance1 };
        }

        // Along the first ray to where the second camera sees it at x2.
        private double[] Stereo(double[] seen)
        {
            Camera second = _second.Turned(seen[2], seen[3]);
            Angle.SinCos(
                _first.Turned(seen[0], seen[1]).Ray(seen[4], seen[5], out double slope), out double east, out double north);
            double tangent = (seen[4] - seen[6]) / second.PrincipalMm;
            double closing = second.Across(north, east, slope, out double depthPerMetre) - tangent * depthPerMetre;
            if (Maths.Abs(closing) < 1e-4)
                throw new RefusalException(ErrorCode.NoSolution, NoParallax);

            // Each camera has its own horizon, which matters to a tilted one; the first pass finds the distances for that.
            double distance = 0;
            double lift = 0;
            Position place = _first.Place;
            for (int pass = 0; pass < 3; pass++)
            {
                double across = second.Across(second.Place.North - _first.Place.North, second.Place.East - _first.Place.East,
                    second.Height - _first.Height + lift, out double depth);
                distance = (across - tangent * depth) / closing;
                if (distance <= 0 || distance * depthPerMetre <= depth)
                {
                    throw new RefusalException(ErrorCode.NoSolution, seen[6] == 0 ? NoParallax
                        : "the rays meet behind the cameras; the parallax is x1 - x2, "
                            + "so check its sign and which photograph is which");
                }

                place = new Position(_first.Place.North + distance * north, _first.Place.East + distance * east);
                lift = Sunk(Plane.Distance(second.Place, place)) - Sunk(distance);
            }

            return new[] { place.North, place.East, _first.Height + distance * slope + Sunk(distance), Maybe.None, distance };
        }

        private double Sunk(double distance) => TrigHeight.CurvatureAndRefraction(distance, _refraction);
    }
}
