using Alidade.Commands;
using Alidade.Numerics;

namespace Alidade.Panel
{
    /// <summary>The three hairs, four digits each: millimetres, or hundredths of a foot.</summary>
    public sealed class StadiaScreen : Screen
    {
        private const int Digits = 4;

        private readonly char[] _typed = new char[3 * Digits];
        private readonly bool _isStep;
        private int _count;
        private bool _isInverted;

        private StadiaScreen(bool isStep)
        {
            _isStep = isStep;
        }

        private int DigitsBeforePoint => Settings.LengthUnit == LengthUnit.Feet ? 2 : 1;

        /// <summary>Opens it with its first digit, for a shot or for the running program's step.</summary>
        public static void Begin(FrontPanel panel, Screen parent, bool isStep, char digit)
        {
            var screen = new StadiaScreen(isStep);
            panel.Show(screen, parent);
            screen.Press(digit);
        }

        /// <summary>Four typed digits as a length with its unit.</summary>
        public static string AsLength(string digits, LengthUnit unit) =>
            unit == LengthUnit.Feet
                ? digits.Substring(0, 2) + "." + digits.Substring(2) + "ft" : digits.Substring(0, 1) + "." + digits.Substring(1) + "m";

        public override void Draw(Canvas canvas)
        {
            Frame(canvas, _isInverted ? "Staff upside down" : "Staff", _count == _typed.Length ? "D store  C erase" : "C erase  # invert");
            int point = DigitsBeforePoint;
            for (int hair = 0; hair < 3; hair++)
            {
                string digits = Reading(hair);
                canvas.Text(2 + (2 * hair), 0, KeyOf(hair));
                canvas.Large(1 + (2 * hair), 120, (_isInverted ? "-" : "") + digits.Substring(0, point) + "." + digits.Substring(point));
            }
        }

        public override void Press(char key)
        {
            if (Key.IsDigit(key) && _count < _typed.Length)
                _typed[_count++] = key;
            else if (key == Key.Hash)
                _isInverted = !_isInverted;
            else if (key == Key.Enter && _count == _typed.Length)
                Store();
            else if (key == Key.Star && _count % Digits == DigitsBeforePoint)
                return; // The decimal point, typed from habit.
            else if (key == Key.Star || (key == Key.Back && --_count <= 0))
                Close();
        }

        public override bool TakeTrigger()
        {
            Press(Key.Enter);
            return true;
        }

        // A step may need more than the hairs, such as the point's name. Ask for the rest, and keep the hairs.
        public override Screen AfterRefusal(RefusalException refusal)
        {
            ProgramRunner programs = Panel.Runner.Programs;
            if (!_isStep || refusal.Code != ErrorCode.MissingValue || programs.Current == null)
                return this;
            string usage = KeyAdvice.Replace(programs.TakeUsage(), ShotCommand.LengthKeys + " ", "");
            return new FormScreen(programs.CurrentName, refusal.Message, usage, "take", Send) { Parent = this };
        }

        // A middle hair that is reset is read last (§27).
        private string KeyOf(int hair) => hair == 0 ? "upper" : (hair == 1) == Settings.MiddleReset ? "lower" : "middle";

        private string Reading(int hair)
        {
            char[] digits = new char[Digits];
            for (int i = 0, at = hair * Digits; i < Digits; i++, at++)
                digits[i] = at < _count ? _typed[at] : at == _count ? '_' : ' ';
            return new string(digits);
        }

        private void Store() => Send(_isStep ? Request.Parse("take") : Panel.Shot());

        private void Send(Request request)
        {
            // An inverting telescope shows the outer hairs the other way up, so either may come first.
            int other = Settings.MiddleReset ? 1 : 2;
            int digit = 0;
            while (digit < Digits - 1 && _typed[digit] == _typed[(other * Digits) + digit])
                digit++;
            bool firstIsUpper = _typed[digit] > _typed[(other * Digits) + digit] != _isInverted;

            request.Add("upper", Length(firstIsUpper ? 0 : other));
            request.Add("middle", Length(3 - other));
            request.Add("lower", Length(firstIsUpper ? other : 0));
            Panel.Run(request, Parent!);
        }

        private string Length(int hair) => (_isInverted ? "-" : "") + AsLength(Reading(hair), Settings.LengthUnit);
    }
}
