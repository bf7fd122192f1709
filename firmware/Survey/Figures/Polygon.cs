using Alidade.Survey.Traverses;

namespace Alidade.Survey.Figures
{
    public static class Polygon
    {
        /// <summary>
        /// A polygon as an adjusted closed traverse from (0, 0), with its first side to the north. The values are each
        /// corner's inner angle and then the side that leaves it, going round with the inside on the left.
        /// </summary>
        public static Traverse Close(double[] anglesAndSides)
        {
            var traverse = new Traverse { ClosingAngle = anglesAndSides[0] };
            traverse.End = traverse.Start;
            for (int i = 0; i + 1 < anglesAndSides.Length; i += 2)
                traverse.Add(new Leg { Angle = i == 0 ? 0 : anglesAndSides[i], Length = anglesAndSides[i + 1] });
            traverse.Adjust();
            return traverse;
        }
    }
}
