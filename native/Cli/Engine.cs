using System.Reflection;
using Catalogs.Project.Rc;

namespace Catalogs.Cli;

internal static class Engine
{
    public static string Version { get; } =
        typeof(Engine).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion;

    /// <summary>With no Yarn to ask, only the environment can give the rc another name.</summary>
    public static string RcName =>
        Environment.GetEnvironmentVariable("YARN_RC_FILENAME") is { Length: > 0 } name ? name : RcFile.UsualName;
}
