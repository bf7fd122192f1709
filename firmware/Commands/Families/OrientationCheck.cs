using Alidade.Instrument;
using Alidade.Numerics;
using Alidade.Storage;

namespace Alidade.Commands
{
    /// <summary>
    /// Follows a change of calibration or encoders. If the backsight would now read otherwise, its orientation would turn every
    /// later shot. They get a set-up of their own, which waits for a new backsight.
    /// </summary>
    internal static class OrientationCheck
    {
        /// <summary><paramref name="before"/> was in force until the change.</summary>
        public static Work? After(Fieldwork field, Corrector before) => field.Setups.CurrentNumber == 0 ? null : Work.Later(() =>
        {
            Setup? setup = field.Setups.Current;
            if (setup?.Station == null || setup.Backsight == null)
                return null;
            return Work.Later(() =>
                StillHolds(field, setup.Backsight, before) ? null : Work.Later(() => End(field, setup.Station, "The circles now read otherwise.")));
        });

        /// <summary>Follows the beginning and the end of a program in which the base may be turned.</summary>
        public static Work? Around(Fieldwork field, FieldProgram program) => !program.TurnsBase ? null : Work.Later(() =>
        {
            Setup? setup = field.Setups.Current;
            return setup?.Station == null || setup.Backsight == null
                ? null
                : Work.Later(() => End(field, setup.Station, "This program turns the base."));
        });

        private static bool StillHolds(Fieldwork field, BacksightRecord backsight, Corrector before)
        {
            RawReading? reading = backsight.Reading;
            if (reading != null && reading.IsManual)
                return true;
            Corrector now = field.Corrector;
            Corrector then = reading == null ? before : field.Calibrations.Named(backsight.Calibration) ?? before;
            if (then.Calibration.Encoders != now.Calibration.Encoders)
                return false;

            // A resection's orientation has no reading of its own, so two level sights stand in.
            double shift = reading != null ? Shift(then, now, reading)
                : Maths.Max(Shift(then, now, Level(20)), Shift(then, now, Level(110)));
            return shift <= Maybe.Or(backsight.SdOrientation, 0);
        }

        private static RawReading Level(double hz) => new() { Hz = hz, V = 90 };

        private static double Shift(Corrector then, Corrector now, RawReading reading) =>
            Maths.Abs(Angle.Wrap180(now.Correct(reading).Direction - then.Correct(reading).Direction));

        private static Work? End(Fieldwork field, StationRecord station, string cause)
        {
            field.Report.Notice("unoriented", cause + " Take the backsight again.");
            field.Setups.Open(station.Id, station.Place, station.InstrumentHeight, station.Warnings);
            return null;
        }
    }
}
