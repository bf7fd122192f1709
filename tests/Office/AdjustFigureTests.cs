using Alidade.Networks;
using Alidade.Simulator.Files;
using Alidade.Simulator.Office.Adjustment;
using static Alidade.Tests.Office.AdjustFigure;

namespace Alidade.Tests.Office;

public class AdjustFigureTests
{
    private const string Braced = "fA fB fC nP nQ sABPQC sBAPQ sPABCQ sQABCP dAP dBP dCP dAQ dBQ dPQ";

    [Theory]
    [InlineData("polar", "fA fB nP sABP dAP")]
    [InlineData("intersection", "fA fB nP sABP sBAP")]
    [InlineData("side intersection", "fA fB nP sABP sPAB")]
    [InlineData("resection", "fA fB fC nP sPABC")]
    [InlineData("resection by angles", "fA fB fC nP aPAB aPBC")]
    [InlineData("free station", "fA fB nP sPAB dPA dPB")]
    [InlineData("three distances", "fA fB fC nP dAP dBP dCP")]
    [InlineData("azimuth", "fA nP nQ bPA dAP aPAQ dPQ")]
    [InlineData("traverse without orientation", "fA fB nP nQ nR dAP sPAQ dPQ sQPR dQR sRQB dRB")]
    [InlineData("traverse that ends on a direction", "fA fD nP nQ dAP sPAQ dPQ sQPD bAP")]
    [InlineData("Hansen's problem", "fA fB nP nQ sPABQ sQABP")]
    [InlineData("distances that reach no control thrice", "fA fB fC nP nQ nR dPQ dQR dPR dAP dAQ dAR dBP dBQ dBR dCP dCQ dCR")]
    public void FindsItsOwnStart(string name, string figure)
    {
        AdjustmentResult result = Adjust(Xml(figure));
        Assert.True(figure.Split(' ').Count(word => word[0] is 'f' or 'n') == result.Points.Count, name);
        AssertTrue(result);
    }

    [Theory]
    [InlineData("fA fB nP sABP lAP zAP")]
    [InlineData("fA fB nP sABP sBAP zBP")]
    [InlineData("fA fB nP sABP lAP hPA")]
    public void FindsItsOwnStartInSpace(string figure)
    {
        AdjustmentResult result = Adjust(Xml(figure, "xyz"));
        Assert.NotNull(result.Named("P").Height);
        AssertTrue(result);
    }

    [Fact]
    public void APolarPointHasTheEllipseOfItsDistanceAndAzimuth()
    {
        ErrorEllipse ellipse = Adjust(Xml("fA nP bAP dAP")).Named("P").Ellipse;
        Assert.Equal(double.Hypot(190, 160) * 0.001 * Math.PI / 200, ellipse.Major, 1e-8);
        Assert.Equal(0.002, ellipse.Minor, 1e-8);
        Assert.Equal(double.RadiansToDegrees(Math.Atan2(160, 190)) + 90, ellipse.Bearing, 1e-4);
    }

    [Fact]
    public void ALoopOfThreeSharesItsMisclosure()
    {
        AdjustmentResult result = Adjust(Xml("fA nP nQ hAP+0.006 hPQ hQA", "z"));
        Assert.Equal(55.004, result.Named("P").Height.Value, 1e-9);
        Assert.All(result.Observations, each =>
        {
            Assert.Equal(-0.002, each.Residual, 1e-9);
            Assert.Equal(1.0 / 3, each.Redundancy, 1e-9);
            Assert.Equal(-Math.Sqrt(3), each.Standardised.Value, 1e-6);
        });

        // The roots of χ² for one degree of freedom, from tables.
        Assert.Equal((1.732, 0.031, 2.241),
            (Math.Round(result.Test.Ratio, 3), Math.Round(result.Test.Lower, 3), Math.Round(result.Test.Upper, 3)));
    }

    [Theory]
    [InlineData("cA cB cP dAB dAP dBP", "xy", 3)]
    [InlineData("cA cB cP sABP sBAP sPAB", "xy", 4)]
    [InlineData("cA cB cP dAB dAP dBP bAB", "xy", 2)]
    [InlineData("fA cB cP dAB dAP dBP", "xy", 1)]
    [InlineData("cA cB cP cQ lAB lAP lAQ lBP lBQ lPQ", "xyz", 6)]
    [InlineData("cA cB cP cQ hAB hPQ", "z", 2)]
    public void FindsTheDefect(string figure, string axes, int defect) => Assert.Equal(defect, Adjust(Xml(figure, axes)).Defect);

    [Fact]
    public void TheWorstSuspectIsTheBlunder()
    {
        AdjustmentResult result = Adjust(Xml(Braced + " dCQ+0.05"));
        Assert.False(result.Test.Passed);
        Assert.Equal((ObservationKind.Distance, "C", "Q"),
            result.Suspects.Select(each => (each.Observed.Kind, each.Observed.From, each.Observed.To)).First());
    }

    [Theory]
    [InlineData("n")]
    [InlineData("g")]
    public void AGrossErrorIsLeftOutAndNamed(string start)
    {
        AdjustmentResult result = Adjust(Xml(Braced.Replace("n", start) + " dCQ+10"));
        AssertTrue(result);
        Assert.Single(result.Observations, each => each.LeftOut != null);
        Assert.Contains(result.Notes, note => note.Contains("distance C to Q"));
    }

    [Fact]
    public void PoorStartingCoordinatesCostNoPoint()
    {
        AdjustmentResult result = Adjust(Xml("fA fB fC gP+25 dAP dBP dCP"));
        AssertTrue(result);
        Assert.Equal((4, 3), (result.Points.Count, result.Equations));
    }

    [Theory]
    [InlineData("fA fB nP gQ gR sABP dAP dQR", "xy", "disconnected", "Q and R")]
    [InlineData("fA nP nQ nR hAP hQR", "z", "disconnected", "Q and R")]
    [InlineData("gA gB gP dAB dAP dBP", "xy", "no datum", "A, B and P")]
    [InlineData("nA nB hAB", "z", "no datum", "A and B")]
    [InlineData("fA gB gP dAB dAP dBP", "xy", "datum is not complete", "B and P")]
    [InlineData("fA nB nP sABP dAB dAP", "xy", "datum is not complete", "B and P")]
    [InlineData("cA gB gP dAB dAP dBP", "xy", "datum is not complete", "B and P")]
    [InlineData("fA fB gP gQ gR sABP dAP dPQ dPR dQR", "xy", "datum is not complete", "Q and R")]
    [InlineData("fA fB gP dAP+-200 dBP+-300", "xy", "does not converge", "at P.")]
    [InlineData("fA fB nP dAP dBP", "xy", "or more than one", "for P.")]
    public void ARefusalNamesThePoints(string figure, string axes, string cause, string points)
    {
        string message = Assert.Throws<InputException>(() => Adjust(Xml(figure, axes))).Message;
        Assert.Contains(cause, message);
        Assert.Contains(points, message);
    }

    [Theory]
    [InlineData("gQ gR dQR", true)]
    [InlineData("gQ dPQ", false)]
    [InlineData("nQ sABQ", false)]
    [InlineData("gQ", false)]
    public void WhatCannotBeDeterminedGetsANoteAndNoCoordinates(string addition, bool partial)
    {
        AdjustmentResult result = Adjust(Xml("fA fB nP sABP dAP " + addition), partial);
        Assert.Equal(["A", "B", "P"], result.Points.Select(point => point.Id));
        Assert.Contains(result.Notes, note => note.Contains(" Q") && note.EndsWith("Left out."));
        AssertTrue(result);
    }
}
