namespace Alidade.Storage
{
    public enum BaroRole
    {
        Point,
        Start,
        Close,

        /// <summary>The first reading of a base's log. The roles from here on belong to a base.</summary>
        Base,
        Log,

        /// <summary>Read at the same moment as the rover's start or close, which lines up the clocks.</summary>
        Mark,
        Stop,
    }
}
