using System;
using Alidade.Hal;

namespace Alidade.Panel
{
    /// <summary>The frame being drawn: 128 × 64 dots, or 21 letters on each of 8 rows.</summary>
    public sealed class Canvas
    {
        public const int Columns = 21;
        public const int Rows = 8;
        public const int LargePitch = 11;
        private const int Pitch = 6;
        private const int Width = OledDisplay.Width;
        private const int PageTurnMs = 2000;
        private const string Accented = "ÀÁÂÃÄÅÇÈÉÊËÌÍÎÏÑÒÓÔÕÖØÙÚÛÜÝàáâãäåçèéêëìíîïñòóôõöøùúûüýÿß′″−–’×²₁₂";
        private const string Plain = "AAAAAACEEEEIIIINOOOOOOUUUUYaaaaaaceeeeiiiinoooooouuuuyys'\"--'x212";

        private long _shownMs;

        public byte[] Frame { get; } = new byte[Width * Rows];

        /// <summary>How many texts did not fit where they were put. Screens lay themselves out so that it stays zero.</summary>
        public int CutOff { get; private set; }

        /// <summary>Some text is being shown a part at a time, so the frame must be drawn again soon.</summary>
        public bool IsTurningPages { get; private set; }

        /// <summary><paramref name="shownMs"/> is how long the screen has been up, which turns the pages of long texts.</summary>
        public void Clear(long shownMs)
        {
            Array.Clear(Frame, 0, Frame.Length);
            _shownMs = shownMs;
            IsTurningPages = false;
        }

        public void Text(int row, int column, string text)
        {
            char[] letters = text.ToCharArray();
            if (row >= Rows || column < 0 || column + letters.Length > Columns)
            {
                CutOff++;
                return;
            }

            byte[] font = Fonts.Small;
            byte[] frame = Frame;
            for (int i = 0, at = (row * Width) + 1 + (column * Pitch); i < letters.Length; i++, at += Pitch)
            {
                int glyph = letters[i] - ' ';
                if (glyph != 0)
                    Array.Copy(font, (glyph > 0 && glyph < 95 ? glyph : OtherGlyph(letters[i])) * Fonts.SmallWidth, frame, at, Fonts.SmallWidth);
            }
        }

        public void TextRight(int row, string text) => Text(row, Columns - text.Length, text);

        /// <summary>Text in a box. What does not fit is shown in turn, so none of it is lost.</summary>
        public void Box(int row, int rows, int column, int columns, string text)
        {
            if (text.Length <= columns)
                Text(row, column, text);
            else
                Box(row, rows, column, TextLayout.Wrap(text, columns));
        }

        public void Box(int row, int rows, int column, string[] lines)
        {
            int first = rows * Turn((lines.Length + rows - 1) / rows);
            for (int i = 0; i < rows && first + i < lines.Length; i++)
                Text(row + i, column, lines[first + i]);
        }

        public void Line(int row, string text) => Box(row, 1, 0, Columns, text);

        /// <summary>Which of so many things to show now.</summary>
        public int Turn(int count)
        {
            IsTurningPages |= count > 1;
            return count > 1 ? (int)(_shownMs / PageTurnMs % count) : 0;
        }

        /// <summary>Digits two rows high, ending at the dot <paramref name="right"/>.</summary>
        public void Large(int row, int right, string text)
        {
            char[] letters = text.ToCharArray();
            int left = right - (letters.Length * LargePitch) + 2;
            if (left < 0)
            {
                CutOff++;
                return;
            }

            for (int i = 0, at = (row * Width) + left; i < letters.Length; i++, at += LargePitch)
            {
                int glyph = Fonts.LargeLetters.IndexOf(letters[i]) * 2 * Fonts.LargeWidth;
                if (glyph < 0)
                    continue;
                Array.Copy(Fonts.Large, glyph, Frame, at, Fonts.LargeWidth);
                Array.Copy(Fonts.Large, glyph + Fonts.LargeWidth, Frame, at + Width, Fonts.LargeWidth);
            }
        }

        public void Invert(int row)
        {
            byte[] frame = Frame;
            for (int at = row * Width, end = at + Width; at < end; at++)
                frame[at] = (byte)~frame[at];
        }

        /// <summary>Sets the same dots in a run of columns of one row.</summary>
        public void Stripe(int row, int x, int count, int dots)
        {
            byte[] frame = Frame;
            for (int at = (row * Width) + x, end = at + count; at < end; at++)
                frame[at] = (byte)(frame[at] | dots);
        }

        public void Dot(int x, int y)
        {
            if (x < 0 || x >= Width || y < 0 || y >= Rows * 8)
                return;
            int at = ((y >> 3) * Width) + x;
            Frame[at] = (byte)(Frame[at] | (1 << (y & 7)));
        }

        public void Ring(int centreX, int centreY, int radius)
        {
            for (int x = radius, y = 0, error = 1 - radius; y <= x; y++)
            {
                Mirrored(centreX, centreY, x, y);
                Mirrored(centreX, centreY, y, x);
                error += error < 0 ? (2 * y) + 3 : (2 * (y - x--)) + 5;
            }
        }

        private static int OtherGlyph(char letter)
        {
            int extra = Fonts.SmallExtras.IndexOf(letter);
            int accented = extra < 0 ? Accented.IndexOf(letter) : -1;
            return accented >= 0 ? Plain[accented] - ' ' : 95 + (extra < 0 ? 0 : extra);
        }

        private void Mirrored(int centreX, int centreY, int x, int y)
        {
            Dot(centreX + x, centreY + y);
            Dot(centreX - x, centreY + y);
            Dot(centreX + x, centreY - y);
            Dot(centreX - x, centreY - y);
        }
    }
}
