using Catalogs.Files;
using Catalogs.Text;

namespace Catalogs.Cli;

/// <summary>
/// The files as a constraint sees them while edits are on trial. A rule may run one of our commands to read an entry,
/// and has to find those that are about to be written. The shim's <c>trial.ts</c> lays out the folder.
/// </summary>
internal sealed class TrialFiles(IFiles files, string folder) : FilesOver(files)
{
    public static IFiles Over(IFiles files) =>
        Environment.GetEnvironmentVariable("CATALOGS_TRIAL") is { Length: > 0 } folder
            ? new TrialFiles(files, Machine.FullPath(folder))
            : files;

    public override SourceFile Read(string path, string name) => base.Read(CopyOf(path) ?? path, name);

    public override bool HasFile(string path) => base.HasFile(CopyOf(path) ?? path);

    private string? CopyOf(string path) =>
        Path.Join(folder, path.Replace(":", "")) is var copy && base.HasFile(copy) ? copy : null;
}
