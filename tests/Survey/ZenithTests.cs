using Alidade.Numerics;
using Alidade.Survey;

namespace Alidade.Tests.Survey;

public class ZenithTests
{
    [Theory]
    [InlineData(85.5, false, 85.5)]
    [InlineData(180, false, 180)]
    [InlineData(274.5, true, 85.5)]
    [InlineData(Maybe.None, false, Maybe.None)]
    public void Above_180_is_face_two(double zenith, bool faceTwo, double inFaceOne) =>
        Assert.Equal((faceTwo, inFaceOne), (Zenith.IsFaceTwo(zenith), Zenith.ToFaceOne(zenith)));

    [Theory]
    [InlineData(85.5, 0.02)]
    [InlineData(120, -0.02)]
    [InlineData(0.01, 0.02)]
    public void Two_faces_separate_the_angle_from_the_index_error(double zenith, double index)
    {
        double faceOne = zenith + index;
        double faceTwo = (360 - zenith + index) % 360;
        Assert.Equal(index, Zenith.IndexError(faceOne, faceTwo), 1e-12);
        Assert.Equal(zenith, Zenith.TwoFaceMean(faceOne, faceTwo), 1e-12);
    }
}
