namespace Alidade.Storage
{
    public enum BaroRole
    {
        Point,
        Start,
        Close,
    }
}
