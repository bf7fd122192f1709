using Alidade.Instrument;
using Alidade.Numerics;
using Alidade.Storage;

namespace Alidade.Panel
{
    /// <summary>One thing that the panel can show. Each call must be short.</summary>
    public abstract class Screen
    {
        protected const int BodyRows = 6;

        /// <summary>Where the back key leads. The first screen has none.</summary>
        public Screen? Parent { get; internal set; }

        /// <summary>Milliseconds between frames, or zero for a screen that changes only with a key.</summary>
        public virtual int RefreshMs => 0;

        protected internal FrontPanel Panel { get; internal set; } = null!;

        protected Fieldwork Field => Panel.Field;

        protected Settings Settings => Panel.Field.Settings;

        /// <summary>Called when it comes up and when the job has changed. Look things up here, not in Draw.</summary>
        public virtual void Load()
        {
        }

        /// <summary>Does one more step of its own work, and is false when none is left.</summary>
        public virtual bool Work() => false;

        public abstract void Draw(Canvas canvas);

        public abstract void Press(char key);

        /// <summary>False leaves the trigger its usual work. A screen with typed values takes it, to keep them.</summary>
        public virtual bool TakeTrigger() => false;

        /// <summary>Where the user goes on after this screen's command was refused.</summary>
        public virtual Screen AfterRefusal(RefusalException refusal) => this;

        protected static void Frame(Canvas canvas, string title, string hints)
        {
            canvas.Line(0, title);
            int rule = (title.Length * 6) + 4;
            if (rule < 124)
                canvas.Stripe(0, rule, 127 - rule, 0x14);
            canvas.Text(7, 0, hints);
        }

        protected void Open(Screen next) => Panel.Show(next, this);

        protected void Close() => Panel.Back();
    }
}
