using System.Text;
using Alidade.Simulator.Demos;
using Alidade.Simulator.Link;
using Alidade.Simulator.Office.Jobs;
using Alidade.Simulator.Rig;

namespace Alidade.DeviceLab;

/// <summary>Every GeoCOM call and GSI Online command, the longest requests, the sentence, and a job sent back in.</summary>
internal static class ProtocolScript
{
    public const string Name = "protocols";

    private static readonly string[] Calls =
    [
        "0:", "107:12", "108:", "110:", "111:1", "2107:1", "2113:1.25", "2010:512345.678,5412345.678,412.5,1.55", "2009:",
            "2012:1.3",
        "2011:", "2019:81.25,0,1", "2108:0,1", "2116:0,1", "2082:0,1", "2003:1", "2026:", "2008:3,1", "2008:1,1", "2006:1",
            "2007:", "2014:",
        "2016:1,1,1,1", "2030:1,6378000,0.2", "2031:", "2010:1,2,3,1.4", "2113:0", "2113:6.1", "5003:", "5004:",
        "5007:2027,'01','1f','17','3b','00'", "5008:", "5009:", "5011:", "5034:", "5035:", "5039:", "11003:", "11004:",
            "9027:1,1,0,0,0",
        "2113:x", "0,0,10948:", "2003,7,36863:1", "2010,1,1:" + new string('1', 185), "112:0",
    ];

    private static readonly string[] Commands =
    [
        "a", "SET/137/1", "CONF/137", "PUT/*84..10+0000000512345678 ", "PUT/85..10+00001000 ", "PUT/88..10+00001500 ",
            "PUT/21.324+12030150 ",
        "PUT/11....+000000K7 ", "PUT/87..10+00001300 ", "PUT/32..00+00045000 ", "SET/40/2", "SET/41/1", "BEEP/1", "POSIT/A/1/1",
        "GET/M/WI11/WI12/WI13/WI16/WI21/WI22/WI31/WI32/WI33/WI81/WI82/WI83/WI84/WI85/WI86/WI87/WI88/WI21", "c", "GET/M/WI31",
            "\u0001", "b",
    ];

    public static void Run(FirmwareFactory firmware)
    {
        foreach (RigSpec preset in RigSpec.Presets)
        {
            var bench = new Bench(preset, seed: 1, firmware: firmware);
            bench.Provision();
            Request(bench, "%R1Q,2003:0");
            foreach (string line in bench.Certificate(harmonics: 16))
                bench.Must(line);
            bench.TwoFaceTest();
            bench.World.TurnTo(30, 85);
            foreach (string line in Calls.Select(call => "%R1Q," + call).Concat(Commands))
                Request(bench, line);
            bench.Break("hz-unplugged");
            Request(bench, "%R1Q,2107:1");
            Request(bench, "GET/I/WI21");
            bench.Mend("hz-unplugged");
            bench.Must("set pltit=yes");
            bench.Measure("shot upper=1.9 middle=1.5 lower=1.1");
            if (!bench.Wait(TimeSpan.FromSeconds(1)).Any(line => line.StartsWith("$PLTIT", StringComparison.Ordinal)))
                throw new LabException("No sentence followed the shot.");
            Import(bench);
        }
    }

    private static void Request(Bench bench, string line)
    {
        if (bench.Exchange(Encoding.UTF8.GetBytes(line + "\r\n"), expectReply: true) is not [string answer]
            || !Reply.IsForeign(answer))
            throw new LabException($"{line} did not get one answer in its protocol.");
    }

    // The last of sixteen jobs, since each must be looked at to find a name.
    private static void Import(Bench bench)
    {
        StoredJob job = JobFile.FromCapture(Encoding.UTF8.GetBytes(bench.Must("dump").ToString())).Jobs[0];
        string name = new('n', 32);
        for (int i = 0; i < 14; i++)
            bench.Must($"job new name=job{i}");
        bench.Must("job open name=default");
        foreach ((int index, Storage.Record record) in job.Records.Index())
        {
            foreach (string line in JobUpload.Lines(name, index + 1, index == 0 ? new Storage.JobRecord { JobName = name }
                : record))
                bench.Must(Conversation.Signed(line));
        }

        bench.Must("job-sum name=" + name);
        bench.Must("job-sum name=default");
    }
}
