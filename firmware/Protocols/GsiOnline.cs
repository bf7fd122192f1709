using Alidade.Instrument;
using Alidade.Numerics;
using Alidade.Storage;

namespace Alidade.Protocols
{
    /// <summary>The GSI Online commands that a theodolite can answer.</summary>
    internal sealed class GsiOnline : Protocol
    {
        private const string Done = "?";
        private const string NotUnderstood = "@W127";
        private const string NoDistance = "@E139";
        private const int LongestRequest = 100;

        // Each index stands between slashes, so that one search finds it.
        private const string AngleWords = "/WI21/WI22/";
        private const string DistanceWords = "/WI31/WI32/WI33/WI81/WI82/WI83/";
        private const string OtherWords = "/WI11/WI12/WI13/WI16/WI84/WI85/WI86/WI87/WI88/";

        private readonly Remote _remote;
        private readonly GsiWords _words = new();
        private string _answer = "";

        public GsiOnline(Remote remote)
        {
            _remote = remote;
            Settings settings = remote.Field.Settings;
            _words.AngleUnit = settings.AngleUnit == AngleUnit.Degrees ? GsiWords.Degrees
                : settings.AngleUnit == AngleUnit.Gon ? GsiWords.Gon
                : GsiWords.Dms;
            _words.IsInFeet = settings.LengthUnit != LengthUnit.Metres;
        }

        public override string Unreadable => NotUnderstood;

        /// <summary>None of our own commands has a slash in its first word, or only one letter.</summary>
        public static bool Claims(string line)
        {
            if (line.Length == 1)
                return line[0] >= 'a' && line[0] <= 'c';
            int slash = line.IndexOf('/');
            return (slash == 3 || slash == 4) && IsIn("/GET/PUT/SET/CONF/BEEP/", Letters.Upper(line.Substring(0, slash)));
        }

        public override Work? Take(string line)
        {
            _answer = NotUnderstood;
            if (line.Length > LongestRequest || !Claims(line))
                return null;
            string[] parts = Letters.Upper(line).Split('/');
            IsSigningOff = line == "b";
            switch (parts[0])
            {
                case "GET":
                    return Get(parts);
                case "PUT":
                    return Put(line.Length > 5 ? line.Substring(line[4] == '*' ? 5 : 4) : "");
                case "SET":
                    return parts.Length == 3 ? Set(Whole(parts[1]), Whole(parts[2])) : null;
                case "CONF":
                    return parts.Length == 2 ? Conf(Whole(parts[1])) : null;
                case "BEEP":
                    if (parts.Length != 2 || !IsIn("/0/1/2/", parts[1]))
                        return null;
                    _remote.Beep(parts[1] != "0");
                    break;
                case "C":
                    _remote.ClearDistance();
                    break;
            }

            return Say(Done);
        }

        public override string Answer(RefusalException? refusal) => refusal == null ? _answer : refusal.Code switch
        {
            ErrorCode.Moving => "@W100",
            ErrorCode.Limit => "@E101",
            ErrorCode.BadValue or ErrorCode.NoSolution or ErrorCode.NotReady => "@E103",
            ErrorCode.Battery => "@E112",
            ErrorCode.Sensor or ErrorCode.OutOfLevel => "@E158",
            _ => "@E190",
        };

        private static bool IsIn(string list, string word) => list.IndexOf("/" + word + "/") >= 0;

        private static string FourDigits(int value) => NumberText.Integer(10000 + value).Substring(1);

        private Work? Say(string answer)
        {
            _answer = answer;
            return null;
        }

        private Work? Get(string[] parts)
        {
            if (parts.Length < 3 || (parts[1] != "I" && parts[1] != "M"))
                return null;
            bool needsAngles = false, needsDistance = false;
            for (int i = 2; i < parts.Length; i++)
            {
                if (IsIn(AngleWords, parts[i]))
                    needsAngles = true;
                else if (IsIn(DistanceWords, parts[i]))
                    needsDistance = true;
                else if (!IsIn(OtherWords, parts[i]))
                    return null;
            }

            return needsDistance ? _remote.ReadWithDistance(now => now.Result == null ? Say(NoDistance) : List(parts, now))
                : needsAngles ? _remote.ReadAngles(now => List(parts, now))
                : List(parts, null);
        }

        private Work List(string[] parts, Sighting? now)
        {
            _answer = _words.IsWide ? "*" : "";
            return Work.Each(parts.Length - 2, i => _answer += Word(parts[i + 2].Substring(2), now));
        }

        private string Word(string index, Sighting? now)
        {
            ShotRecord? shot = now?.Shot;
            StationRecord station = _remote.Station.Current;
            return Whole(index) switch
            {
                11 => _words.Text("11....+", shot?.Id ?? _remote.NextName ?? _remote.Field.Names.Suggestion),
                12 => _words.Text("12....+", "0"),
                13 => _words.Text("13....+", Remote.InstrumentName),
                16 => _words.Text("16....+", station.Id),

                // The fourth place says whether the tilt was compensated, and the fifth whether the axes were corrected.
                21 or 22 => _words.Angle(
                    index + (Maybe.Has(now!.Sight.TiltX) ? ".1" : ".0") + (now.IsUncorrected ? "3" : "2"), index == "21" ? now.Hz
                        : now.V),
                31 => _words.Length("31..0", now!.Result!.Slope),
                32 => _words.Length("32..0", now!.Result!.Distance),
                33 => _words.Length("33..0", now!.Result!.Rise),
                81 => _words.Length("81..0", now!.Result!.Place.East),
                82 => _words.Length("82..0", now!.Result!.Place.North),
                83 => _words.Length("83..0", now!.Result!.Place.Height),
                84 => _words.Length("84..1", station.Place.East),
                85 => _words.Length("85..1", station.Place.North),
                86 => _words.Length("86..1", station.Place.Height),
                87 => _words.Length("87..1", shot == null ? _remote.TargetHeight
                    : Maybe.Or(shot.Middle, Maybe.Or(shot.TargetHeight, 0))),
                _ => _words.Length("88..1", station.InstrumentHeight),
            };
        }

        private Work? Put(string word)
        {
            if ((word.Length != 15 && word.Length != 23) || (word[6] != '+' && word[6] != '-'))
                return null;

            // Only a name's index may be followed by a block number. Any other with a third digit is another index.
            int index = Whole(word.Substring(0, 2));
            if (index != 11 && word[2] != '.')
                return null;
            _answer = Done;
            switch (index)
            {
                case 11:
                    _remote.NextName = GsiWords.NameIn(word);
                    return null;
                case 21:
                    return _remote.Orient(GsiWords.DegreesIn(word));
                case 31:
                case 32:
                    return _remote.Shoot(index == 31 ? "slope" : "distance", GsiWords.MetresIn(word), _remote.TargetHeight);
                case 87:
                    _remote.SetTargetHeight(GsiWords.MetresIn(word));
                    return null;
                case 84:
                case 85:
                case 86:
                case 88:
                    double metres = GsiWords.MetresIn(word);
                    return _remote.Station.Set(
                        index == 84 ? metres : Maybe.None,
                        index == 85 ? metres : Maybe.None,
                        index == 86 ? metres : Maybe.None,
                        index == 88 ? metres : Maybe.None);
                default:
                    return Say(NotUnderstood);
            }
        }

        private Work? Set(int parameter, int value)
        {
            if (Setting(parameter) < 0 || value < 0 || value > (parameter == 40 ? GsiWords.Mil : 1))
                return null;
            if (parameter == 40)
                _words.AngleUnit = value;
            else if (parameter == 41)
                _words.IsInFeet = value == 1;
            else
                _words.IsWide = value == 1;
            return Say(Done);
        }

        private Work? Conf(int parameter) =>
            Setting(parameter) < 0 ? null : Say(FourDigits(parameter) + "/" + FourDigits(Setting(parameter)));

        private int Setting(int parameter) => parameter switch
        {
            40 => _words.AngleUnit,
            41 => _words.IsInFeet ? 1 : 0,
            137 => _words.IsWide ? 1 : 0,
            _ => -1,
        };
    }
}
