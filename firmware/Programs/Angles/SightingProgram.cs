using Alidade.Commands;
using Alidade.Instrument;
using Alidade.Numerics;

namespace Alidade.Programs.Angles
{
    /// <summary>A program that needs one circle at a time, so a single typed reading can stand in for the encoders.</summary>
    internal abstract class SightingProgram : FieldProgram
    {
        public override bool NeedsConfirming => false;

        public override Sensing Senses(Prompt prompt, Arguments values)
        {
            if (!values.Has("reading"))
                return values.Flag("again", false) ? Sensing.Nothing : prompt.Sensing;
            if (values.Has("hz") || values.Has("zenith"))
                throw new RefusalException(ErrorCode.BadValue, "Give either reading=, or hz= and zenith=.");
            return Sensing.Nothing;
        }

        protected static Prompt Done() => new("That is all. Finish.", Sensing.Nothing, "") { CanFinish = true };

        protected static RefusalException Complete() => new(ErrorCode.Limit, "Nothing more is needed. Enter finish.");

        protected RefusalException Incomplete() => new(ErrorCode.NotReady, "More is needed. " + Next().Text);
    }
}
