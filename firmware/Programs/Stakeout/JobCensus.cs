using Alidade.Commands;
using Alidade.Instrument;
using Alidade.Numerics;
using Alidade.Storage;
using Alidade.Survey;

namespace Alidade.Programs.Stakeout
{
    /// <summary>What a move would do to the job's points.</summary>
    internal sealed class JobCensus : PointWalk
    {
        // Generous sizes of a moved point's record without its texts, and of a set-up's records moved and reduced again.
        private const int PointBytes = 70;
        private const int SetupBytes = 400;

        private readonly Similarity _fit;
        private readonly MoveRecord _move;
        private int _bytes = 2048;

        public JobCensus(Fieldwork field, Similarity fit, MoveRecord move)
            : base(field)
        {
            _fit = fit;
            _move = move;
        }

        public int Moved { get; private set; }

        public int Staying { get; private set; }

        /// <summary>From the pairs' centre to the farthest point that moves.</summary>
        public double Reach { get; private set; }

        public int BytesToMove => _bytes;

        public override Work? Advance() => base.Advance() ?? CountSetups(0);

        protected override void Visit(KnownPoint point)
        {
            if (_move.Keeps(point.Seq) || (point.Place.HasPosition && _fit.IsOnGrid(point.Position)))
            {
                Staying++;
                return;
            }

            Moved++;
            _bytes += point.Shot != null ? 0 : PointBytes + (point.Id + point.Code).Length;
            Reach = Maths.Max(Reach, Maybe.Or(Plane.Distance(_fit.From, point.Position), 0));
        }

        private Work? CountSetups(int after)
        {
            int seq = Field.Journal.Next((1 << RecordKind.Station) | (1 << RecordKind.Photo), after);
            if (seq == 0)
                return null;
            _bytes += SetupBytes;
            return Soon(() => CountSetups(seq));
        }
    }
}
