using Alidade.Numerics;
using Alidade.Storage;
using Alidade.Survey;

namespace Alidade.Instrument
{
    /// <summary>
    /// The four field methods of §23 as one reduction. A second unit's tie takes the weather out of a reading; the loop's close
    /// then takes out what is left, by time or by height.
    /// </summary>
    internal sealed class BaroLevelling
    {
        private const int UnknownSeconds = 3 * 3600;
        private const double LapseKelvinPerMetre = 0.0065;

        private readonly BaroRecord _start;
        private readonly Corrector _corrector;
        private readonly double _latitude;
        private readonly double _startHpa;

        public BaroLevelling(BaroRecord start, Corrector corrector, double latitude)
        {
            _start = start;
            _corrector = corrector;
            _latitude = latitude;
            _startHpa = corrector.Pressure(start.Reading);
        }

        public void Close(BaroResult result, BaroRecord close)
        {
            result.Height = _start.KnownHeight + KnownRise(close);
            if (close.Fit == BaroFit.Time)
                result.DriftHpa = result.Hpa - ExpectedHpa(close);
            else if (Maybe.Or((_startHpa - result.Hpa) * KnownRise(close), 0) <= 0)
                throw new RefusalException(ErrorCode.CheckFailed, "The pressure must be lower at the higher point. Check both heights.");
        }

        public void Level(BaroResult result, BaroRecord reading, BaroTieRecord? tie, BaroRecord? close, BaroTieRecord? closeTie)
        {
            double after = tie == null ? Seconds(_start, reading) : tie.Seconds;
            double before = close == null ? Maybe.None : closeTie == null ? Seconds(reading, close) : closeTie.Seconds - after;
            double hpa = tie == null ? result.Hpa : result.Hpa / tie.Weather;
            double closeHpa = close == null ? Maybe.None : _corrector.Pressure(close.Reading) / (closeTie == null ? 1 : closeTie.Weather);
            result.Warnings |= _start.Reading.Warnings | _corrector.PressureWarnings(_start.Reading)
                | (close == null ? 0 : close.Reading.Warnings) | (tie == null ? 0 : tie.Warnings);
            if (!Maybe.Has(after) || (close != null && !Maybe.Has(before)))
                result.Warnings |= Warning.ClockLost;

            double sdHpa;
            if (close != null && close.Fit != BaroFit.Time)
            {
                result.Method = "interpolation";
                double share = Interpolate(result, hpa, close, closeHpa);
                double kelvins = Warming(reading) - (share * Warming(close));
                double weatherHpa = tie != null ? tie.SdHpa
                    : UnsharedHpa(share, Maybe.Or(after, UnknownSeconds), Maybe.Or(before, UnknownSeconds));
                sdHpa = Maths.Hypot(weatherHpa, SensorHpa(reading, kelvins));
                result.SdHeight = Maths.Hypot(result.SdHeight, sdHpa * KnownRise(close) / (_startHpa - closeHpa));
                return;
            }

            if (close != null && Maybe.Or(after + before, 0) > 0)
            {
                hpa = Barometry.RemoveDrift(hpa, after, after + before, ExpectedHpa(close), closeHpa);
                sdHpa = BaroErrors.WanderHpa(after, before);
                result.Method = "loop";
            }
            else
            {
                sdHpa = BaroErrors.DriftHpa(Maybe.Or(after, UnknownSeconds));
            }

            if (tie != null)
            {
                sdHpa = Maths.Hypot(tie.SdHpa, BaroErrors.ApartHpa(Maths.Min(after, Maybe.Or(before, after))));
                result.Method = tie.IsLeapfrog ? "leapfrog" : "base";
            }

            if (result.Method == null)
                result.Warnings |= Warning.Drift;
            else
                result.DriftHpa = result.Hpa - hpa;
            ByFormula(result, reading, close, hpa, Maths.Hypot(sdHpa, SensorHpa(reading, Warming(reading))));
        }

        private static double Seconds(BaroRecord first, BaroRecord second) =>
            BaroErrors.SecondsBetween(first.Reading, first.Time, second.Reading, second.Time);

        private static double Mean(double a, double b) => (Maybe.Or(a, b) + Maybe.Or(b, a)) / 2;

        // Interpolation shares the weather out by height, so it leaves whatever came at another pace than the climb.
        private static double UnsharedHpa(double share, double after, double before)
        {
            double walk = Maths.Hypot((1 - share) * BaroErrors.WalkHpa(after), share * BaroErrors.WalkHpa(before));
            return Maths.Hypot(walk, BaroErrors.DriftHpa(after - (share * (after + before))));
        }

        private double KnownRise(BaroRecord close) => Maybe.Or(close.KnownHeight - _start.KnownHeight, 0);

        private double Warming(BaroRecord reading) => reading.Reading.DieCelsius - _start.Reading.DieCelsius;

        private double SensorHpa(BaroRecord reading, double kelvins) => Maths.Hypot(
            BaroErrors.TemperatureHpa(_corrector.Calibration, kelvins), 1.4142 * BaroErrors.ScatterHpa(reading.Reading.Warnings));

        // What the close would have read in unchanging weather.
        private double ExpectedHpa(BaroRecord close)
        {
            double air = Maybe.Or(Mean(_start.AirCelsius, close.AirCelsius), Mean(_start.Reading.DieCelsius, close.Reading.DieCelsius));
            if (!Maybe.Has(air))
                throw new RefusalException(ErrorCode.MissingValue, "Add the air's temperature as temp=.");
            return KnownRise(close) == 0 ? _startHpa : Barometry.PressureAbove(_startHpa, KnownRise(close), air);
        }

        private double Interpolate(BaroResult result, double hpa, BaroRecord close, double closeHpa)
        {
            double exact = Barometry.ShareOfRise(hpa, _startHpa, closeHpa, false);
            double share = close.Fit == BaroFit.Linear ? Barometry.ShareOfRise(hpa, _startHpa, closeHpa, true) : exact;
            result.Rise = share * KnownRise(close);
            result.Height = _start.KnownHeight + result.Rise;
            result.SdHeight = (share - exact) * KnownRise(close);
            if (share < -0.1 || share > 1.1)
                result.Warnings |= Warning.WeakFigure;
            return share;
        }

        private void ByFormula(BaroResult result, BaroRecord reading, BaroRecord? close, double hpa, double sdHpa)
        {
            double typedAir = Maybe.Or(Mean(_start.AirCelsius, reading.AirCelsius), close == null ? Maybe.None : close.AirCelsius);
            double air = Maybe.Or(typedAir, Mean(_start.Reading.DieCelsius, reading.Reading.DieCelsius));
            if (!Maybe.Has(air))
                return;
            double roughRise = Barometry.HeightStep((_startHpa + hpa) / 2, air) * (_startHpa - hpa);
            double humidity = Mean(_start.HumidityPercent, reading.HumidityPercent);
            if (result.Method == "base")
            {
                // The start may be hours old, and what counts is the column of air between the two units now.
                typedAir = reading.AirCelsius;
                double here = Maybe.Or(typedAir, Maybe.Or(_start.AirCelsius + Warming(reading), Maybe.Or(reading.Reading.DieCelsius, air)));
                air = here + (LapseKelvinPerMetre * roughRise / 2);
                humidity = reading.HumidityPercent;
            }

            result.Rise = Barometry.Rise(_startHpa, hpa, air, _latitude, _start.KnownHeight + (roughRise / 2), humidity);
            result.Height = _start.KnownHeight + result.Rise;
            result.Warnings |= Maybe.Has(typedAir) ? 0 : Warning.DieTemperature;
            result.SdHeight = BaroErrors.SdRise(sdHpa, hpa, air, result.Rise, Maybe.Has(typedAir));
        }
    }
}
