using Alidade.Commands;
using Alidade.Instrument;
using Alidade.Numerics;
using Alidade.Storage;
using Alidade.Survey.Traverses;

namespace Alidade.Programs.Traverses
{
    /// <summary>One traverse with the names of the known points that it hangs on. Several meet at a junction.</summary>
    internal sealed class Branch
    {
        public readonly Traverse Line = new();
        public readonly string From;
        public readonly string? Backsight;

        /// <summary>Of the sight to the backsight, or of the first side if there is no backsight.</summary>
        public readonly double TypedBearing;

        /// <summary>The known point that gives the closing bearing, if one does.</summary>
        public string? ClosesOn;

        /// <summary>Of the start, and of the observations so far.</summary>
        public int Warnings;

        /// <summary>What the last solution added to those.</summary>
        public int Verdict;

        public Branch(Fieldwork field, Arguments values, bool isByCompass)
        {
            From = values.Name("from");
            Backsight = values.Text("backsight");
            TypedBearing = values.Within("bearing", -360, 360, Maybe.None);
            Line.IsByCompass = isByCompass;
            if (!isByCompass && Backsight == null && !Maybe.Has(TypedBearing))
                throw Arguments.Missing("Add backsight= for a known point to turn from, or bearing= for the first side.");
            FetchStart(field);
            FetchBacksight(field);
        }

        public string Last => NameOf(Line.Count);

        public bool StartsWithBearing => Backsight == null;

        public string NameOf(int point) => point == 0 ? From : Line.LegAt(point - 1).To;

        /// <summary>The first point of this name, or −1.</summary>
        public int IndexOf(string id)
        {
            for (int i = 0; i <= Line.Count; i++)
            {
                if (NameOf(i) == id)
                    return i;
            }

            return -1;
        }

        /// <summary>Reads the known points again, one a turn, since they may have been corrected during the run.</summary>
        public Work Fetch(Fieldwork field, bool endsOnJunction)
        {
            Verdict = 0;
            return Work.Each(4, i =>
            {
                if (i == 0)
                    FetchStart(field);
                else if (i == 1)
                    FetchBacksight(field);
                else if (i == 2 && Line.End != null && !endsOnJunction)
                    Line.End = Last == From ? Line.Start : Control.ToEstimate(Known(field, Last));
                else if (i == 3 && ClosesOn != null)
                    Line.ClosingBearing = Control.Bearing(Control.ToPlace(Line.End!), Known(field, ClosesOn), out _);
            });
        }

        /// <summary>Carries the observations forward on the job's grid.</summary>
        public void Carry(OptionsRecord options)
        {
            double height = Line.Start.Height;
            for (int i = 0; i < Line.Count; i++)
            {
                Leg leg = Line.LegAt(i);
                double rise = Maybe.Or(leg.Rise, 0);
                leg.Scale = ShotReducer.GridScale(options, height + (rise / 2));
                height += rise;
            }

            Line.Carry();
        }

        private Coordinates Known(Fieldwork field, string id)
        {
            KnownPoint point = field.Points.Require(id);
            Verdict |= point.Warnings;
            return point.Place;
        }

        private void FetchStart(Fieldwork field) => Line.Start = Control.ToEstimate(Known(field, From));

        private void FetchBacksight(Fieldwork field)
        {
            if (Backsight == null)
                return;
            Line.BackBearing = Maybe.Has(TypedBearing)
                ? TypedBearing
                : Control.Bearing(Control.ToPlace(Line.Start), Known(field, Backsight), out Line.SdBackBearing);
        }
    }
}
