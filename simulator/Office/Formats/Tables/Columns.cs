using System.Text.RegularExpressions;

namespace Alidade.Simulator.Office.Formats;

internal enum Column
{
    Id, Station, Setup, North, East, X, Y, Height, SdNorth, SdEast, SdHeight, Code, Source, Warn, Time,
    Hz, Zenith, VerticalAngle, Slope, Distance, Rise, Upper, Middle, Lower, InstrumentHeight, TargetHeight,
    Backsight, Orientation, Pressure, Temperature, Humidity, Face,
}

/// <summary>What a table's columns are, from their names, and the unit that a name ends in.</summary>
internal sealed partial class Columns
{
    // Names without their blanks. Where a table has two for one column, the earlier in this list is taken.
    private static readonly (Column Column, string Names)[] Known =
    [
        (Column.Id, "id target pointid pointname pointnumber pointno pointnr point ptid ptno pt pnt pid name to targetid "
            + "targetpoint number no nr num p punkt punktnummer punktnr pkt pktnr ziel zielpunkt label"),
        (Column.Station, "station from stn sta at stationid stationname standpunkt"),
        (Column.Setup, "setup"),
        (Column.North, "north northing northings n nord hochwert hoch norte northingy ynorthing ynorth northy northingx "
            + "xnorthing xnorth northx"),
        (Column.East,
            "east easting eastings e ost rechtswert rechts est este eastingx xeasting xeast eastx eastingy yeasting yeast easty"),
        (Column.X, "x xcoord xcoordinate coordx pointx"),
        (Column.Y, "y ycoord ycoordinate coordy pointy"),
        (Column.Height, "height elevation elev z h el rl level reducedlevel altitude alt höhe hoehe hohe cota knownheight zcoord "
            + "pointz elevationz zelevation heightz orthoheight"),
        (Column.SdNorth, "sdnorth"), (Column.SdEast, "sdeast"), (Column.SdHeight, "sdheight"),
        (Column.Code,
            "code description desc descr d featurecode rawdescription feature remark remarks note notes comment beschreibung"),
        (Column.Source, "source"), (Column.Warn, "warn"), (Column.Face, "face"),
        (Column.Time, "time datetime timestamp clock zeit uhrzeit minutes"),
        (Column.Hz, "hz horizontalangle horizontal horizontalcircle hzangle ha direction circle richtung azimuth bearing"),
        (Column.Zenith, "zenith zenithangle za zenit zenitwinkel v vz va vertical verticalangle verticalcircle"),
        (Column.VerticalAngle, "elevationangle inclination altitudeangle höhenwinkel"),
        (Column.Slope, "slope slopedistance slopedist sd schrägstrecke"),
        (Column.Distance, "horizontaldistance hd hdist distance dist"),
        (Column.Rise, "rise heightdifference dh"),
        (Column.Upper, "upper upperhair upperstadia upperreading top tophair oben"),
        (Column.Middle, "middle middlehair middlereading mid centre center rod staff mitte"),
        (Column.Lower, "lower lowerhair lowerstadia lowerreading bottom bottomhair unten"),
        (Column.InstrumentHeight, "hi ih instrumentheight instheight heightofinstrument instrumentenhöhe"),
        (Column.TargetHeight, "ht th hr targetheight prismheight rodheight reflectorheight zielhöhe"),
        (Column.Backsight, "backsight"), (Column.Orientation, "orientation"),
        (Column.Pressure, "pressure airpressure barometer baro druck luftdruck"),
        (Column.Temperature, "temperature temp airtemperature airtemp air t temperatur"),
        (Column.Humidity, "humidity rh relativehumidity"),
    ];

    private static readonly Dictionary<string, (Column Column, int Rank)> ByName = Known
        .SelectMany(known => known.Names.Split(' ').Select((name, rank) => (name, Meaning: (known.Column, rank))))
        .ToDictionary(entry => entry.name, entry => entry.Meaning);

    private readonly Dictionary<Column, (int Index, int Rank, string Name, string Unit)> _found = [];

    public Columns(IReadOnlyList<string> header)
    {
        Header = header;
        foreach ((int index, string text) in header.Index())
        {
            Match unit = UnitAtEnd().Match(text);
            string name = text[..(unit.Success ? unit.Index : text.Length)].Replace(" ", "");
            string unitName = unit.Groups["unit"].Value.Replace(" ", "");
            if (ByName.TryGetValue(name, out var meaning))
                Take(Meant(meaning.Column, name, unitName), index, meaning.Rank, name, unitName);
            else if (text.Length == 0 && unitName.Length == 0 && index == 0)
                Take(Column.Id, 0, int.MaxValue, "", "");
        }

        // In a list of points, "station" is the point's name. Beside pressures, "p" is not.
        if (!Has(Column.Id) && _found.Remove(Column.Station, out var station))
            _found[Column.Id] = station;
    }

    public IReadOnlyList<string> Header { get; }

    /// <summary>A name that two columns share, so that neither can be chosen.</summary>
    public string? Twice { get; private set; }

    public bool HasPlane => (Has(Column.North) && Has(Column.East)) || (Has(Column.X) && Has(Column.Y));

    public bool HasPointings => Has(Column.Id)
        && (Has(Column.Hz) || Has(Column.Zenith) || Has(Column.VerticalAngle) || (Has(Column.Upper) && Has(Column.Lower)));

    public bool HasPressures => Has(Column.Id) && Has(Column.Pressure);

    public IEnumerable<string> Unused =>
        Header.Where((name, index) => name.Length > 0 && !_found.Values.Any(found => found.Index == index));

    public bool Has(Column column) => _found.ContainsKey(column);

    public int IndexOf(Column column) => _found[column].Index;

    public string NameOf(Column column) => Has(column) ? _found[column].Name : "";

    public string UnitOf(Column column) => Has(column) ? _found[column].Unit : "";

    // The unit tells a distance from an angle of the same name.
    private static Column Meant(Column column, string name, string unit) => (name, unit) switch
    {
        ("horizontal", "m" or "ft" or "usft") => Column.Distance,
        ("elevation" or "slope", "deg" or "degrees" or "gon") => Column.VerticalAngle,
        ("p", not "") => Column.Pressure,
        _ => column,
    };

    [GeneratedRegex(
        " (in )?(?<unit>m|metres?|meters?|mm|cm|km|us ?(survey )?(ft|feet|foot)|ft ?us|ft|feet|foot|deg [cf]|deg|degrees?"
        + "|gon|grads?|dms|dd ?mmss|mils?|rad|hpa|mbar|mb|mm ?hg|in ?hg|k?pa|[cf]|min|utc|percent)$")]
    private static partial Regex UnitAtEnd();

    private void Take(Column column, int index, int rank, string name, string unit)
    {
        if (!_found.TryGetValue(column, out var other) || rank < other.Rank)
            _found[column] = (index, rank, name, unit);
        else if (rank == other.Rank)
            Twice = name;
    }
}
