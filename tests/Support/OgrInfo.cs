using System.ComponentModel;
using System.Diagnostics;

namespace Alidade.Tests.Support;

/// <summary>GDAL's <c>ogrinfo</c>, from Debian's gdal-bin. Where it is absent the test skips, except in CI.</summary>
public static class OgrInfo
{
    /// <summary>Each feature's fields by name, with its geometry as well-known text under "geometry".</summary>
    public static List<Dictionary<string, string>> Features(string path)
    {
        var features = new List<Dictionary<string, string>>();
        foreach (string line in Run("-ro", "-al", "-q", path)
            .Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries))
        {
            if (line.StartsWith("OGRFeature(", StringComparison.Ordinal))
                features.Add([]);
            else if (features.Count > 0 && line.Split(" = ", 2) is var parts)
                features[^1][parts.Length == 2 ? parts[0].Split(" (")[0] : "geometry"] = parts[^1];
        }

        return features;
    }

    /// <summary>Its output. An error or a warning fails the test.</summary>
    public static string Run(params string[] args)
    {
        try
        {
            using var process = Process.Start(
                new ProcessStartInfo("ogrinfo", args) { RedirectStandardOutput = true, RedirectStandardError = true });
            Task<string> output = process.StandardOutput.ReadToEndAsync(), errors = process.StandardError.ReadToEndAsync();
            Assert.True(process.WaitForExit(TimeSpan.FromSeconds(60)), "ogrinfo did not end.");
            Assert.Equal((0, ""), (process.ExitCode, errors.Result));
            return output.Result;
        }
        catch (Win32Exception)
        {
            Assert.False(Environment.GetEnvironmentVariable("CI") == "true", "CI needs ogrinfo. Install gdal-bin.");
            Assert.Skip("ogrinfo is not installed. It is in Debian's gdal-bin.");
            return null;
        }
    }
}
