using Alidade.Numerics;
using Alidade.Storage;

namespace Alidade.Instrument
{
    /// <summary>A photograph's place and axis as the job gives them today. What cannot be known is absent.</summary>
    internal sealed class PhotoResult
    {
        private readonly Coordinates _mark;
        private readonly double _lensHeight;
        private readonly double _bearing;
        private readonly double _tilt;
        private readonly double _sdBearing = Maybe.None;
        private readonly double _sdTilt = Maybe.None;
        private readonly int _warnings;

        public PhotoResult(Fieldwork field, PhotoRecord photo)
        {
            _bearing = photo.TypedBearing;
            _tilt = photo.TypedTilt;
            if (photo.Reading == null)
            {
                KnownPoint? point = field.Points.Find(photo.At);
                _mark = point?.Place ?? new Coordinates();
                _warnings = point == null ? Warning.StationLost : point.Warnings;
            }
            else
            {
                Setup setup = field.Setups.Get(photo.Setup);
                Observation? sight = field.Calibrations.Named(photo.Calibration)?.Correct(photo.Reading);
                _mark = setup.Station?.Place ?? new Coordinates();
                _warnings = setup.Warnings | (sight == null ? Warning.CalibrationLost : sight.Warnings);
                if (sight != null)
                {
                    _bearing = setup.BearingOf(sight);
                    _sdBearing = setup.SdBearingOf(sight);
                    _tilt = 90 - sight.Zenith;
                    _sdTilt = sight.SdZenith;
                    _warnings |= setup.WasKnockedBefore(sight) ? Warning.Knocked : 0;
                }
            }

            _lensHeight = _mark.Height + photo.CameraHeight;
        }

        public void Print(Report report) => report.Place(_mark).Length("lens_height", _lensHeight).Bearing("bearing", _bearing)
            .Angle("tilt", _tilt).Angle("sd_bearing", _sdBearing).Angle("sd_tilt", _sdTilt).Warnings(_warnings);
    }
}
