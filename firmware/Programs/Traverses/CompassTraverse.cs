using Alidade.Commands;
using Alidade.Instrument;
using Alidade.Numerics;
using Alidade.Survey.Traverses;

namespace Alidade.Programs.Traverses
{
    /// <summary>
    /// A compass traverse (§27). Bearings need no sight to turn from, so the instrument stands only on every second point, and
    /// measures one side back and one forward.
    /// </summary>
    internal sealed class CompassTraverse : FieldTraverse
    {
        private const string SideKeys = "id:name bearing:angle ?hi:length " + Sights.LengthKeys + " ?zenith:angle ?rise:length";

        private double _declination;
        private double _sdBearing;
        private double _instrumentHeight = Maybe.None;

        public override string Purpose => "Measure a compass traverse from every second point";

        public override string Usage => "from:name ?declination:angle ?sd_bearing:angle" + ClosingKeys;

        protected override bool IsByCompass => true;

        private bool LooksBack => Line.Count % 2 == 0;

        public override void Begin(Arguments values)
        {
            _declination = values.Within("declination", -180, 180, 0);
            _sdBearing = values.Within("sd_bearing", 0, 5, 0.25);
            base.Begin(values);
        }

        public override Sensing Senses(Prompt prompt, Arguments values) =>
            Sights.NeedsZenith(values) && !values.Has("zenith") ? Sensing.Circles : Sensing.Nothing;

        protected override Prompt Observe() => new(
            LooksBack ? "Name the next station, and sight back to " + Branch.Last + "."
                : "At " + Branch.Last + ", sight the next point.",
            Sensing.Nothing,
            SideKeys)
        { Target = LooksBack ? Branch.Last : null, CanFinish = CanFinish };

        protected override void Take(Step step)
        {
            Arguments values = step.Values;
            bool looksBack = LooksBack;
            string behind = Branch.Last;
            double bearing = Angle.Wrap360(values.Within("bearing", 0, 360, 0) + _declination);
            double height = StationCommands.InstrumentHeight(values, looksBack ? Maybe.None : _instrumentHeight);
            Observation? sight = values.Has("zenith")
                ? Observation.FromCircles(0, values.Within("zenith", 0, 360, 0), Field.Settings.ManualSd)
                : step.Sight;
            if (sight != null && !Maybe.Has(height))
                throw Arguments.Missing("Add hi=, the instrument's height.");
            Leg side = Sights.Side(Field, step, Sights.Typed(step), sight ?? Observation.FromCircles(0, 90, 0), height)
                ?? throw Arguments.Missing("Add the side's length: the three hair readings, distance= or slope=.");
            if (values.Has("rise"))
                side.SdRise = 0.02;
            side.Rise = (looksBack ? -1 : 1) * values.Within("rise", -10_000, 10_000, side.Rise);
            side.To = values.Name("id");
            side.Angle = looksBack ? Angle.Wrap360(bearing + 180) : bearing;
            side.SdAngle = _sdBearing;
            AddSide(side, Destination(step, side.To));

            _instrumentHeight = height;
            Branch.Warnings |= sight == null ? 0 : Sights.Warnings(sight);
            Reach(step);
            if (looksBack && step.Sight != null)
                Open(step, height, behind, bearing);
            step.Report.Begin("side").Text("at", behind).Text("to", side.To).Bearing("bearing", side.Angle)
                .Length("distance", side.Length)
                .Length("rise", side.Rise).Length("sd_distance", side.SdLength).Text("known", HasArrived ? "yes" : null).End();
        }
    }
}
