namespace Alidade.Survey
{
    /// <summary>A place on the grid, in metres.</summary>
    public sealed class Position
    {
        public Position(double north, double east)
        {
            North = north;
            East = east;
        }

        public double North { get; }

        public double East { get; }
    }
}
