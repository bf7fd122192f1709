using Alidade.Networks;

namespace Alidade.Tests.Networks;

public class EquationTests
{
    [Fact]
    public void The_derivatives_are_the_slopes_of_the_value()
    {
        ObservationEquation at = new(), moved = new();
        foreach (ObservationKind kind in Enum.GetValues<ObservationKind>())
        {
            Assert.True(at.Evaluate(kind, -30, 40, 12, 25, -60));
            foreach ((int axis, double slope) in new[] { at.ToNorth, at.ToEast, at.ToHeight, at.BackNorth, at.BackEast }.Index())
            {
                double Step(int which) => which == axis ? 1e-6 : 0;
                moved.Evaluate(kind, -30 + Step(0), 40 + Step(1), 12 + Step(2), 25 + Step(3), -60 + Step(4));
                Assert.Equal((moved.Value - at.Value) / 1e-6, slope, 1e-6);
            }
        }
    }
}
