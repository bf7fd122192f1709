using System.Reflection;
using System.Runtime.Loader;
using Alidade.Loop;
using Alidade.Simulator.Rig;

namespace Alidade.DeviceLab.Meter;

/// <summary>A second copy of the simulator and of this tool, bound to the metered core.</summary>
internal sealed class MeteredContext : AssemblyLoadContext
{
    public static string CorePath => typeof(Theodolite).Assembly.Location;

    /// <summary>Calls the metered copy of a static method. Its arguments and result must be of the framework's types.</summary>
    public static object? Run(Delegate method, params object[] arguments)
    {
        (byte[] image, string[] names) = MeterRewriter.Rewrite(CorePath);
        var context = new MeteredContext();
        context.LoadFromStream(new MemoryStream(image));
        context.LoadFromAssemblyPath(typeof(Bench).Assembly.Location);
        Module lab = context.LoadFromAssemblyPath(typeof(MeteredContext).Assembly.Location).ManifestModule;

        object? Call(Delegate original, object[] values) =>
            lab.ResolveMethod(original.Method.MetadataToken)!.Invoke(null, BindingFlags.DoNotWrapExceptions, null, values, null);

        Call(Counters.Start, [names]);
        return Call(method, arguments);
    }
}
