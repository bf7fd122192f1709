using Alidade.Instrument;
using Alidade.Numerics;

namespace Alidade.Protocols
{
    /// <summary>
    /// GeoCOM's ASCII framing: <c>%R1Q,rpc[,transaction[,crc]]:values</c> and <c>%R1P,link,transaction[,crc]:result</c>.
    /// </summary>
    internal sealed class GeoCom : Protocol
    {
        private const int CannotDecode = 3080;
        private const int UnknownCall = 3081;
        private const int WrongChecksum = 3101;

        // No call that we know comes near it, and it bounds the checksum's turn.
        private const int LongestRequest = 200;

        private readonly GeoComCalls _calls;
        private int _link;
        private int _transaction;
        private bool _hasChecksum;

        public GeoCom(Remote remote)
        {
            _calls = new GeoComCalls(remote);
        }

        // Some clients look only at the result, so a link error is repeated there.
        public override string Unreadable => "%R1P,3080,0:3080";

        public override Work? Take(string line)
        {
            int colon = line.IndexOf(':');
            string[] head = (colon < 0 ? line : line.Substring(0, colon)).Split(',');
            int rpc = head.Length > 1 ? Whole(head[1]) : -1;
            int transaction = head.Length > 2 ? Whole(head[2]) : 0;
            _transaction = Maths.Max(0, transaction);
            _hasChecksum = head.Length == 4;
            _link = CannotDecode;
            if (colon < 0 || head[0] != "%R1Q" || head.Length > 4 || rpc < 0 || transaction < 0 || line.Length > LongestRequest)
                return null;
            _link = WrongChecksum;
            if (_hasChecksum && Whole(head[3]) != Checksum(head[0] + "," + head[1] + "," + head[2] + line.Substring(colon)))
                return null;
            _link = 0;
            IsSigningOff = rpc == GeoComCalls.SwitchOff;
            return Work.Later(
                () => _calls.Take(rpc, colon + 1 == line.Length ? new string[0] : line.Substring(colon + 1).Split(',')));
        }

        public override string Answer(RefusalException? refusal)
        {
            string result = _link != 0 ? NumberText.Integer(_link) : _calls.Result(refusal);
            int link = _link == 0 && _calls.IsUnknown ? UnknownCall : _link;
            string head = "%R1P," + NumberText.Integer(link) + "," + NumberText.Integer(_transaction);
            return (_hasChecksum ? head + "," + NumberText.Integer(Checksum(head + ":" + result)) : head) + ":" + result;
        }

        // CRC-16/ARC. Its polynomial lets a byte's eight shifts be done at once from the byte's parity.
        private static int Checksum(string text)
        {
            char[] letters = text.ToCharArray();
            int crc = 0;
            for (int i = 0; i < letters.Length; i++)
            {
                int low = (crc ^ letters[i]) & 255;
                int parity = (0x6996 >> ((low ^ (low >> 4)) & 15)) & 1;
                crc = (crc >> 8) ^ (low << 6) ^ (low << 7) ^ (parity * 0xC001);
            }

            return crc;
        }
    }
}
