namespace Alidade.Simulator.Office.Adjustment;

/// <summary>Which of so many numbered things hang together.</summary>
internal sealed class Groups
{
    private readonly int[] _parents;

    public Groups(int count)
    {
        _parents = new int[count];
        for (int i = 0; i < count; i++)
            _parents[i] = i;
    }

    /// <summary>The lowest member of its group.</summary>
    public int Of(int member)
    {
        while (_parents[member] != member)
            member = _parents[member] = _parents[_parents[member]];
        return member;
    }

    public void Join(int one, int other)
    {
        (one, other) = (Of(one), Of(other));
        _parents[Math.Max(one, other)] = Math.Min(one, other);
    }
}
