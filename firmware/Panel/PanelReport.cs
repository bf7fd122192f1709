using Alidade.Instrument;

namespace Alidade.Panel
{
    /// <summary>Passes every record on to the serial line, and keeps for the display what a person wants to see of it.</summary>
    public sealed class PanelReport : Report
    {
        private const string HiddenTypes = " prompt step program reduce recalibrate job live progress station-fix ";
        private const string HiddenKeys =
            " job time setup calibration hz_raw v_raw tilt_x tilt_y noise flags sighted show role uptime power_on correlation "
            + "pressure_raw loop key ";

        // A shot has some thirty values, and the user is waiting to take the next.
        private const string ShotKeys = " id code distance north east height sd_height d_bearing d_north d_east d_height ";

        private readonly Report _lines;
        private string _type = "";
        private bool _isKept;
        private bool _showsLogged;
        private bool _showsCalibration;

        public PanelReport(Report lines)
        {
            _lines = lines;
        }

        /// <summary>The newest notice that came with no command of the panel's, until the panel takes it.</summary>
        public string? Notices { get; set; }

        /// <summary>How far the running command is, or −1.</summary>
        public int Percent { get; private set; }

        public Readout? Readout { get; private set; }

        /// <summary>Begins to keep records. A program's step logs stations and points that need not be shown.</summary>
        public void Listen(bool showsLogged, bool showsCalibration = false)
        {
            _showsCalibration = showsCalibration;
            Readout = new Readout();
            _showsLogged = showsLogged;
            Percent = -1;
        }

        public Readout? StopListening()
        {
            Readout? heard = Readout;
            Readout = null;
            _isKept = false;
            return heard;
        }

        public override Report Begin(string type)
        {
            _lines.Begin(type);
            _type = type;
            _isKept = Readout != null && !IsIn(HiddenTypes, type) && (_showsCalibration || type != "calibration");
            if (_isKept)
                Readout!.BeginRecord(type, type is "result" or "suspect" or "fit" or "notice");
            return this;
        }

        public override Report Text(string key, string? value)
        {
            _lines.Text(key, value);
            if (value == null || value.Length == 0)
                return this;
            if (Readout == null && key == "text" && (_type == "notice" || _type == "damage"))
                Notices = Notices == null || Notices.Length > 200 ? value : Notices + " " + value;
            else if (Readout != null && (key == "warn" || key == "flags") && value != "manual")
                Readout.Warn(value);
            else if (Keeps(key))
                Readout!.Add(key, value);
            return this;
        }

        public override Report Integer(string key, long value)
        {
            _lines.Integer(key, value);
            if (Keeps(key))
                Readout!.Add(key, value, Quantity.Plain, 0);
            else if (key == "percent")
                Percent = (int)value;
            return this;
        }

        public override Report Value(string key, double value, Quantity quantity, int decimals)
        {
            _lines.Value(key, value, quantity, decimals);
            if (!double.IsNaN(value) && Keeps(key))
                Readout!.Add(key, value, quantity, decimals);
            return this;
        }

        public override Report Numbers(string key, double[] values, int decimals)
        {
            _lines.Numbers(key, values, decimals);
            return this;
        }

        public override void End(int seq)
        {
            _lines.End(seq);
            if (_isKept)
                Readout!.EndRecord(seq == 0 || _showsLogged);
            _isKept = false;
        }

        private static bool IsIn(string words, string word) => words.IndexOf(" " + word + " ") >= 0;

        private bool Keeps(string key) => _isKept
            && (_type == "shot" ? IsIn(ShotKeys, key) : _type == "undo"
                ? key == "id" : !IsIn(HiddenKeys, key) || _type is "clock" or "status" or "settings");
    }
}
