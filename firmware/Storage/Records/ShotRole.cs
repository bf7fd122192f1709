namespace Alidade.Storage
{
    /// <summary>What a shot does for its point. It is settled when the shot is taken.</summary>
    public enum ShotRole
    {
        /// <summary>Gives the point its coordinates.</summary>
        New,

        /// <summary>Angles alone to an unknown point.</summary>
        Angles,

        /// <summary>Is compared with a known point, and changes nothing.</summary>
        Check,

        /// <summary>Gives a height to a known point that has none.</summary>
        Height,
    }
}
