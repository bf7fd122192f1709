namespace Alidade.Storage
{
    public enum ProgramState
    {
        Begun,
        Done,
        Cancelled,
    }
}
