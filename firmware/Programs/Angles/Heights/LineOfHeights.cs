using Alidade.Commands;
using Alidade.Instrument;
using Alidade.Numerics;
using Alidade.Storage;
using Alidade.Survey;

namespace Alidade.Programs.Angles
{
    /// <summary>Trigonometric heights carried from mark to mark, and closed on a known height or on the start.</summary>
    internal sealed class LineOfHeights : HeightProgram
    {
        private const int MaxLegs = 40;
        private const double LimitSds = 3;

        private readonly HeightLine _line = new(MaxLegs);
        private readonly string[] _names = new string[MaxLegs];
        private readonly FaceCheck _faces = new(0);
        private HeightLeg _leg = null!;
        private LegMethod _method;
        private double _typedEndHeight;
        private double _misclosure;
        private int _legWarnings;
        private int _warnings;
        private bool _hasNames;

        public override string Purpose => "Carry heights along a line of marks, with its misclosure";

        public override string Usage =>
            "?from:name ?height:length ?to:name ?end_height:length ?method:one-way|reciprocal|middle" + SightKeys + " "
            + Sights.CircleKey;

        public override bool NeedsConfirming => _hasNames;

        private bool IsClosed => Maybe.Has(_misclosure);

        public override void Begin(Arguments values)
        {
            base.Begin(values);
            if (FromId == null && !Maybe.Has(TypedHeight))
                throw Arguments.Missing("Add from= for a point with a height, or the start's height=.");
            _method = (LegMethod)values.Integer("method", 0);
            _typedEndHeight = HeightOf(values, "end_height", Maybe.None);
            _leg = new HeightLeg(_method, Faces, Circle, _faces);
        }

        public override Prompt Next() =>
            _line.Count == MaxLegs ? Done() : _leg.Next("?id:name ", true, _leg.IsUntouched && _line.Count > 0);

        public override void Accept(Step step)
        {
            if (_line.Count == MaxLegs)
                throw Complete();
            bool isFirst = _leg.IsUntouched;
            _leg.Accept(step, Field);
            if (isFirst)
                _names[_line.Count] = step.Values.Text("id") ?? "";
            if (!_leg.IsComplete)
                return;
            _leg.Solve(_leg.TypedDistance, TapeSd, K);
            _line.Add(_leg.Rise, _leg.Sd);
            _legWarnings |= _leg.Warnings;
            step.Report.Begin("leg").Integer("number", _line.Count).Length("rise", _leg.Rise).Length("sd_rise", _leg.Sd)
                .Length("discrepancy", _leg.Discrepancy).Warnings(_leg.Warnings).End();
            _leg = new HeightLeg(_method, Faces, Circle, _faces);
        }

        // A mistyped name should show at the first step, and not at the end of the day.
        public override Work? Stored(Step step) => _line.Count > 0 || !step.Values.Has("target") ? null : FindEnds(() =>
        {
            if (!Maybe.Has(StartHeight))
                Field.Report.Notice("program", "Point " + FromId + " has no height. Add it, or cancel and give height=.");
            else if (ToId != null && ToId != FromId && !Maybe.Has(Maybe.Or(_typedEndHeight, KnownEndHeight)))
                Field.Report.Notice("program", "Point " + ToId + " has no height, so nothing will check the line.");
            return null;
        });

        public override Work Finish() => _line.Count == 0 || !_leg.IsUntouched ? throw Incomplete() : FindEnds(Close);

        public override Work Confirm() => JobReduction.After(Field, () => Store(0));

        private Work Close()
        {
            if (!Maybe.Has(StartHeight))
                throw new RefusalException(
                    ErrorCode.NotFound, "Point " + FromId + " has no height. Give it one with point add, then finish.");
            string last = _names[_line.Count - 1];
            bool isLoop = FromId != null && (ToId ?? last) == FromId;
            double known = Maybe.Or(_typedEndHeight, isLoop ? StartHeight : KnownEndHeight);

            // A line that stops at another mark than its planned end is open.
            bool stopsShort = ToId != null && last.Length > 0 && last != ToId;
            _misclosure = stopsShort ? Maybe.None : StartHeight + _line.Rise - known;
            double limit = LimitSds * Maths.Hypot(_line.Sd, isLoop ? 0 : Maths.Hypot(SdStartHeight, SdKnownEndHeight));
            _warnings = _legWarnings | StartWarnings
                | (!IsClosed ? Warning.Unchecked : Maths.Abs(_misclosure) > limit ? Warning.OverLimit : 0);
            Field.Report.Begin("result").Integer("legs", _line.Count).Length("rise", _line.Rise).Length("sd_rise", _line.Sd)
                .Length("misclosure", _misclosure).Length("limit", IsClosed ? limit : Maybe.None).Warnings(_warnings).End();
            _hasNames = false;
            return Work.Each(_line.Count, Show);
        }

        private FoundHeight HeightAfter(int leg) => new(
            StartHeight + _line.RiseAfter(leg + 1, _misclosure),
            Maths.Hypot(_line.SdAfter(leg + 1, IsClosed), IsClosed ? Maths.Max(SdStartHeight, SdKnownEndHeight) : SdStartHeight),
            _warnings);

        // The heights that the line hangs on are never changed.
        private bool IsStored(int leg) =>
            _names[leg].Length > 0 && _names[leg] != FromId && !(IsClosed && (leg == _line.Count - 1 || _names[leg] == ToId));

        private void Show(int leg)
        {
            _hasNames |= IsStored(leg);
            KnownPoint? known = IsStored(leg) ? Field.Points.Find(_names[leg]) : null;
            Report report =
                Field.Report.Begin("height").Integer("leg", leg + 1).Text("id", _names[leg].Length > 0 ? _names[leg] : null);
            HeightAfter(leg).EndRecord(report, known, Field);
        }

        private Work? Store(int leg)
        {
            while (leg < _line.Count && !IsStored(leg))
                leg++;
            return leg == _line.Count
                ? null : HeightAfter(leg).Store(Field, _names[leg], "height-line").Then(() => Store(leg + 1));
        }
    }
}
