using Alidade.Instrument;
using Alidade.Numerics;
using Alidade.Storage;

namespace Alidade.Protocols
{
    /// <summary>
    /// The TruPulse's <c>$PLTIT,HV</c> sentence. It follows the journal, so the turn that stores a shot pays nothing.
    /// </summary>
    internal sealed class RangefinderSentence
    {
        private const int ShotKinds = (1 << RecordKind.Shot) | (1 << RecordKind.ShotToKnown);

        private readonly Fieldwork _field;
        private int _generation = -1;
        private int _seenSeq;

        public RangefinderSentence(Fieldwork field)
        {
            _field = field;
        }

        /// <summary>
        /// The work of sending the next new shot, if there may be one. Shots made while the port is taken are passed over.
        /// </summary>
        public Work? Owed(bool isPortFree)
        {
            Journal journal = _field.Journal;
            if (!isPortFree || !_field.Settings.SendsPltit || _generation != journal.Generation)
            {
                _generation = journal.Generation;
                _seenSeq = journal.LastSeq;
                return null;
            }

            return _seenSeq == journal.LastSeq ? null : Work.Later(Next);
        }

        private static string Field(double value, int decimals, string unit) =>
            "," + (Maybe.Has(value) ? NumberText.Fixed(value, decimals) : "") + "," + unit;

        private Work? Next()
        {
            // If the flash fails now, the same shot must not be tried for ever.
            int after = _seenSeq;
            _seenSeq = _field.Journal.LastSeq;
            int seq = _field.Journal.Next(ShotKinds, after);
            if (seq == 0)
                return null;
            _seenSeq = seq;
            return _field.Journal.Read(seq) is ShotRecord shot ? Work.Later(() => Send(_field.Points.Reduce(shot))) : null;
        }

        private Work? Send(ShotResult result)
        {
            if (result.Sight == null)
                return null;
            double azimuth = Maybe.Has(result.Bearing) && result.Bearing >= 359.99995 ? 0 : result.Bearing;
            var line = new TextBuffer(82);
            line.Append(
                "$PLTIT,HV" + Field(result.Distance, 3, "M") + Field(azimuth, 4, "D") + Field(90 - result.Sight.Zenith, 4, "D")
                + Field(result.Slope, 3, "M"));
            int sum = 0;
            for (int i = 1; i < line.Length; i++)
                sum ^= line.Bytes[i];
            const string Digits = "0123456789ABCDEF";
            line.Append("*" + Digits.Substring(sum >> 4, 1) + Digits.Substring(sum & 15, 1) + "\r\n");
            _field.Board.Serial.Write(line.Bytes, line.Length);
            return null;
        }
    }
}
