using Alidade.Commands;
using Alidade.Instrument;
using Alidade.Numerics;
using Alidade.Storage;
using Alidade.Survey;

namespace Alidade.Programs.Angles
{
    /// <summary>One target in face I and then, if both faces are wanted, in face II.</summary>
    internal sealed class ZenithPair
    {
        private readonly int _faces;

        public ZenithPair(int faces)
        {
            _faces = faces;
        }

        /// <summary>The mean of the faces, once they are taken.</summary>
        public Observation? Mean { get; private set; }

        public double Index { get; private set; } = Maybe.None;

        public Observation? FaceOne { get; private set; }

        public int Face => FaceOne == null ? 1 : 2;

        public void Accept(Step step, Numbering numbering, FaceCheck check, Fieldwork field)
        {
            Observation sight = Sights.Vertical(step, Face, numbering, field);
            if (FaceOne == null)
            {
                FaceOne = sight;
                Mean = _faces == 1 ? sight : null;
                return;
            }

            double index = (FaceOne.Zenith - sight.Zenith) / 2;
            int warnings = check.Vertical(step, index, sight);
            check.Add(index, warnings);
            Index = index;
            Mean = new Observation
            {
                Zenith = FaceOne.Zenith - index,
                SdZenith = SdOfMean(step, sight),
                Direction = Angle.Mean(FaceOne.Direction, sight.Direction),
                SdDirection = sight.SdDirection * 0.7071,
                Warnings = Sights.PairWarnings(FaceOne, sight) | warnings,
            };
        }

        // The index cancels and the pointing averages. The circle's curve and a leaning axis stay.
        private static double SdOfMean(Step step, Observation sight)
        {
            if (Sights.IsTyped(step))
                return sight.SdZenith * 0.7071;
            CalibrationRecord calibration = step.Corrector.Calibration;
            double index = Maybe.Or(calibration.IndexSd, Corrector.UntestedSd);
            double averaged = calibration.PointingSd * calibration.PointingSd / 2;
            return Maths.Sqrt(Maths.Max(averaged, (sight.SdZenith * sight.SdZenith) - (index * index) - averaged));
        }
    }
}
