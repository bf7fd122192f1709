namespace Alidade.Tests.Web;

/// <summary>Looks at the page's canvases as a user does: by their pixels alone.</summary>
public sealed class Eye(Visit visit)
{
    private const double LoupePixelsAMillimetre = 4;

    public static bool IsGold(int red, int green, int blue) => red > 190 && green > 150 && blue < 110;

    public static bool IsWhite(int red, int green, int blue) => red > 235 && green > 235 && blue > 228;

    /// <summary>Clicks the middle of all that has this colour in the eyepiece, which turns the telescope there.</summary>
    public async Task Click(Func<int, int, int, bool> isWanted, bool keepsHeight = false)
    {
        Picture picture = await See("#eyepiece");
        int[] found = [.. Enumerable.Range(0, picture.Width * picture.Height).Where(i => picture.Is(i, isWanted))];
        Assert.NotEmpty(found);
        double x = (found.Min(i => i % picture.Width) + found.Max(i => i % picture.Width)) / 2.0;
        double y = keepsHeight ? picture.Height / 2.0 : found.Average(i => i / picture.Width);
        await visit["#eyepiece"].ClickAsync(new()
        {
            Position =
            new() { X = (float)(x / picture.Ratio), Y = (float)(y / picture.Ratio) }
        });
    }

    /// <summary>How far a hair lies above the foot of a coloured block, in millimetres. The blocks repeat every 20.</summary>
    public async Task<double> Read(string hair)
    {
        Picture picture = await See("#loupe-" + hair);
        bool IsBlock(int y) => picture.Is((y * picture.Width) + (picture.Width / 4), (_, green, _) => green < 135);
        int edge = Enumerable.Range(4, picture.Height - 8)
            .First(y => Math.Abs(y - (picture.Height / 2)) > 2 * picture.Ratio && IsBlock(y - 1) != IsBlock(y));
        return (IsBlock(edge) ? 10 : 0) + ((edge - (picture.Height / 2.0)) / picture.Ratio / LoupePixelsAMillimetre);
    }

    private async Task<Picture> See(string canvas)
    {
        await visit.Settle();
        string[] seen = await visit[canvas].EvaluateAsync<string[]>("""
            canvas => {
              const { data } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
              return [`${canvas.width}`, `${canvas.clientWidth}`,
                  btoa(Array.from(data, byte => String.fromCharCode(byte)).join(''))];
            }
            """);
        int[] widths = [.. seen[..2].Select(int.Parse)];
        return new Picture(widths[0], widths[0] / widths[1], Convert.FromBase64String(seen[2]));
    }

    private sealed record Picture(int Width, int Ratio, byte[] Rgba)
    {
        public int Height => Rgba.Length / 4 / Width;

        public bool Is(int pixel, Func<int, int, int, bool> test) =>
            test(Rgba[4 * pixel], Rgba[(4 * pixel) + 1], Rgba[(4 * pixel) + 2]);
    }
}
