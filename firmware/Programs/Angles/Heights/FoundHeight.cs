using Alidade.Commands;
using Alidade.Instrument;
using Alidade.Numerics;
using Alidade.Storage;

namespace Alidade.Programs.Angles
{
    /// <summary>A computed height, to show and then to give to a point.</summary>
    internal sealed class FoundHeight
    {
        private readonly double _sd;
        private readonly int _warnings;

        public FoundHeight(double height, double sd, int warnings)
        {
            Height = height;
            _sd = Maybe.Has(height) ? sd : Maybe.None;
            _warnings = warnings;
        }

        /// <summary>Absent where the start had none.</summary>
        public double Height { get; }

        /// <summary>Adds the height and its difference from the known one, and ends the record.</summary>
        public void EndRecord(Report report, KnownPoint? known, Fieldwork field)
        {
            double off = known == null ? Maybe.None : Height - known.Place.Height;
            bool differs =
                Maybe.Has(off) && Maths.Abs(off) > Sights.CheckSds * Maths.Hypot(_sd, Maybe.Or(known!.Place.SdHeight, 0));
            bool shows = Maybe.Has(Height) && field.Settings.LengthUnit != LengthUnit.Metres;
            report.Length("height", Height).Length("sd_height", _sd).Length("d_height", off)
                .Text("show", shows ? "H " + Units.ShowLength(Height, field.Settings.LengthUnit) : null)
                .Warnings(_warnings | (differs ? Warning.Differs : 0)).End();
        }

        /// <summary>The point keeps its position and code. Do this inside a <see cref="JobReduction"/>.</summary>
        public Work Store(Fieldwork field, string id, string source)
        {
            KnownPoint point = field.Points.Find(id) ?? new KnownPoint();
            point.Place.Height = Height;
            point.Place.SdHeight = _sd;
            int warnings = (point.Place.HasPosition ? point.Warnings : 0) | (_warnings & ~Warning.BatteryLow);
            return Work.Later(() =>
            {
                field.Points.Store(id, point.Place, point.Code, source, warnings);
                return null;
            });
        }
    }
}
