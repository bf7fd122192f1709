using Alidade.Commands;
using Alidade.Hal;
using Alidade.Instrument;
using Alidade.Numerics;
using Alidade.Serial;

namespace Alidade.Protocols
{
    /// <summary>
    /// Tells other makers' requests from our own commands. Their clients take the next line for their answer however long
    /// they have been silent, so our records stay off the port until one of our commands comes or the client signs off.
    /// </summary>
    public sealed class Clients
    {
        private readonly CommandRunner _runner;
        private readonly Fieldwork _field;
        private readonly LineReport _lines;
        private readonly Signals _signals;
        private readonly RangefinderSentence _sentence;
        private Remote? _remote;
        private Protocol? _geoCom;
        private Protocol? _gsi;
        private Protocol? _talking;
        private int _seqBefore;

        public Clients(CommandRunner runner, LineReport lines, Signals signals)
        {
            _runner = runner;
            _field = runner.Field;
            _lines = lines;
            _signals = signals;
            _sentence = new RangefinderSentence(_field);
        }

        // Made at the first request, so that an instrument without such a client spends no heap on them.
        private Remote Remote => _remote ??= new Remote(_runner, _signals);

        /// <summary>Begins to answer a line that is not empty. False if it is for our own commands.</summary>
        public bool Serve(string line)
        {
            line = Letters.Trim(line);
            Protocol? protocol = line.IndexOf("%R") == 0 ? _geoCom ??= new GeoCom(Remote)
                : GsiOnline.Claims(line) ? _gsi ??= new GsiOnline(Remote)
                : _talking != null && !IsOurs(line) ? _talking
                : null;
            TalkTo(protocol);
            if (protocol == null)
                return false;
            _seqBefore = _field.Journal.LastSeq;
            _runner.Start(Work.Later(() => protocol.Take(line)), Ended);
            return true;
        }

        /// <summary>Answers a spoilt line in the protocol of the client that is talking. False if there is none.</summary>
        public bool RefuseGarbled()
        {
            if (_talking != null)
                Send(_talking.Unreadable);
            return _talking != null;
        }

        /// <summary>Begins the sentence for a shot just stored, if one is owed.</summary>
        public bool StartSentence()
        {
            Work? work = _sentence.Owed(_talking == null);
            if (work != null)
                _runner.Start(work, Notice);
            return work != null;
        }

        // A person's slip of the fingers gets our own error, and an unknown request in capitals gets the protocol's.
        private bool IsOurs(string line) =>
            (line[0] >= 'a' && line[0] <= 'z')
                || _runner.Catalog.Family(Letters.Lower(line.Split(' ')[0].Split('\t')[0])) != null;

        private void TalkTo(Protocol? protocol)
        {
            if (protocol != _talking)
                _lines.KeepOffSerial(protocol != null);
            _talking = protocol;
        }

        private void Ended(RefusalException? refusal)
        {
            Protocol protocol = _talking!;
            Send(protocol.Answer(refusal));

            // A client that polls while the telescope turns is refused as a matter of course.
            if (refusal == null ? _field.Journal.LastSeq > _seqBefore : refusal.Code != ErrorCode.Moving)
            {
                Notice(refusal);
                Remote.Beep(refusal != null);
            }

            if (protocol.IsSigningOff)
                TalkTo(null);
            protocol.IsSigningOff = false;
        }

        private void Notice(RefusalException? refusal)
        {
            if (refusal != null)
                _field.Report.Notice(refusal.Code, refusal.Message);
        }

        private void Send(string answer)
        {
            var line = new TextBuffer(answer.Length + 2);
            line.Append(answer + "\r\n");
            _field.Board.Serial.Write(line.Bytes, line.Length);
        }
    }
}
