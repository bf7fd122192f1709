using Alidade.Numerics;
using Alidade.Storage;

namespace Alidade.Instrument
{
    /// <summary>Makes the job's earlier readings use the calibration in force, where it is for the same encoders.</summary>
    public sealed class Recalibration : Work
    {
        private readonly Fieldwork _field;
        private readonly int _only;
        private int _seq;

        /// <summary><paramref name="only"/> is the seq of the one calibration record to replace, or zero for all.</summary>
        public Recalibration(Fieldwork field, int only)
        {
            _field = field;
            _only = only;
            if (only != 0 && (only > field.Journal.LastSeq || field.Journal.Read(only) is not (CalibrationRecord or LostRecord)))
                throw new RefusalException(ErrorCode.NotFound, "That is not the seq of a calibration record. Take it from a shot's calibration=.");
        }

        public override Work? Advance()
        {
            int current = _field.Calibrations.CurrentSeq();
            _seq = _only != 0 ? (_seq == 0 ? _only : 0) : _field.Journal.Next((1 << RecordKind.Calibration) | (1 << RecordKind.Lost), _seq);
            if (_seq == 0)
                return null;
            if (_field.Journal.Read(_seq) is CalibrationRecord old && old.Encoders != _field.Corrector.Calibration.Encoders)
            {
                _field.Report.Notice("kept", "Calibration " + NumberText.Integer(_seq) + " is for other encoders, so its readings keep it.");
            }
            else if (_seq != current)
            {
                _field.Logbook.Store(new RecalibrateRecord { From = _seq, To = current });
                _field.Forget();
            }

            return this;
        }
    }
}
