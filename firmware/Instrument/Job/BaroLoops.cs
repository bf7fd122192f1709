using Alidade.Numerics;
using Alidade.Storage;
using Alidade.Survey;

namespace Alidade.Instrument
{
    /// <summary>Heights from one barometer carried out and back, with the weather's drift shared out by time (§23).</summary>
    public sealed class BaroLoops
    {
        private const int UnknownSeconds = 3 * 3600;

        private readonly Fieldwork _field;

        internal BaroLoops(Fieldwork field)
        {
            _field = field;
        }

        /// <summary>The start of the loop that is not yet closed, if there is one.</summary>
        public BaroRecord? OpenLoop()
        {
            Record? last = _field.Journal.Latest(RecordKind.Baro);
            if (last is LostRecord)
                last = _field.Journal.Find(1 << RecordKind.Baro, RecordKey.Any, null, last.Seq);
            return last is BaroRecord reading && reading.Role != BaroRole.Close ? _field.Journal.Read(reading.Loop) as BaroRecord : null;
        }

        public BaroResult Reduce(BaroRecord reading)
        {
            var result = new BaroResult { Warnings = reading.Reading.Warnings };
            BaroRecord? start = reading.Role == BaroRole.Start ? reading : _field.Journal.Read(reading.Loop) as BaroRecord;
            Corrector? corrector = _field.Calibrations.Named(reading.Calibration);
            if (corrector == null)
            {
                result.Warnings |= Warning.CalibrationLost;
                return result;
            }

            // One calibration serves the whole loop, or a change of index in mid-loop would pass for a change of height.
            result.Hpa = corrector.Pressure(reading.Reading);
            result.Warnings |= corrector.PressureWarnings(reading.Reading);
            if (start == null)
            {
                result.Warnings |= Warning.StationLost;
                return result;
            }

            double startHpa = corrector.Pressure(start.Reading);
            if (reading.Role == BaroRole.Point)
            {
                Level(result, reading, start, startHpa, corrector);
            }
            else
            {
                result.DriftHpa = reading.Role == BaroRole.Close ? result.Hpa - startHpa : Maybe.None;
                result.Height = start.KnownHeight;
            }

            return result;
        }

        public BaroResult ReduceStored(BaroRecord reading)
        {
            try
            {
                return Reduce(reading);
            }
            catch (RefusalException)
            {
                // It had an answer when it was stored, but has none with a later calibration. The job must still list.
                return new BaroResult { Warnings = Warning.Suspect };
            }
        }

        private static double Seconds(BaroRecord first, BaroRecord second) =>
            BaroErrors.SecondsBetween(first.Reading, first.Time, second.Reading, second.Time);

        private static double Mean(double a, double b) => (Maybe.Or(a, b) + Maybe.Or(b, a)) / 2;

        private void Level(BaroResult result, BaroRecord reading, BaroRecord start, double startHpa, Corrector corrector)
        {
            var close = _field.Journal.Find(1 << RecordKind.Baro, RecordKey.OfOwner(reading.Loop), null, Journal.Newest) as BaroRecord;
            if (close != null && (close.Role != BaroRole.Close || close.Loop != reading.Loop))
                close = null;
            double after = Seconds(start, reading);
            double before = close == null ? Maybe.None : Seconds(reading, close);
            double weatherHpa;
            if (close != null && Maybe.Or(after + before, 0) > 0)
            {
                result.DriftHpa = result.Hpa - Barometry.RemoveDrift(result.Hpa, after, after + before, startHpa, corrector.Pressure(close.Reading));
                result.Warnings |= close.Reading.Warnings;
                weatherHpa = BaroErrors.WanderHpa(after, before);
            }
            else
            {
                bool clockLost = !Maybe.Has(after) || (close != null && !Maybe.Has(before));
                result.Warnings |= Warning.Drift | (clockLost ? Warning.ClockLost : 0);
                weatherHpa = BaroErrors.DriftHpa(Maybe.Or(after, UnknownSeconds));
            }

            double typedAir = Mean(start.AirCelsius, reading.AirCelsius);
            double air = Maybe.Or(typedAir, Mean(start.Reading.DieCelsius, reading.Reading.DieCelsius));
            double hpa = result.Hpa - Maybe.Or(result.DriftHpa, 0);
            double meanHeight = start.KnownHeight + (Barometry.ShortRise(startHpa, hpa, air) / 2);
            result.Rise = Barometry.Rise(startHpa, hpa, air, _field.Options.Latitude, meanHeight, Mean(start.HumidityPercent, reading.HumidityPercent));
            result.Height = start.KnownHeight + result.Rise;
            result.Warnings |= start.Reading.Warnings | (Maybe.Has(typedAir) ? 0 : Warning.DieTemperature);

            double chipHpa = BaroErrors.TemperatureHpa(corrector.Calibration, reading.Reading.DieCelsius - start.Reading.DieCelsius);
            double sdHpa = Maths.Hypot(Maths.Hypot(weatherHpa, chipHpa), 1.4142 * BaroErrors.ReadingHpa);
            result.SdHeight = BaroErrors.SdRise(sdHpa, hpa, air, result.Rise, Maybe.Has(typedAir));
        }
    }
}
