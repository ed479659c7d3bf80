using Catalogs.Model;
using Catalogs.Model.Versions;
using Catalogs.Text;
using static Catalogs.Messages.Problem;

namespace Catalogs.Messages;

/// <summary>Peer ranges that an entry does not keep to, or that follow one.</summary>
internal static class PeerProblems
{
    public static Diagnostic Mismatch(Workspace workspace, Dependency peer, string range, Entry entry) =>
        Warning(
            "peer-mismatch",
            workspace.Locate(peer),
            $"{workspace.Label}: the peer range {peer.Key}@{range} shares no version with {entry.Range}, which this "
                + $"workspace uses from '{entry.Group}'. Widen the peer range, or use a group that has a version in it."
        ) with
        {
            Workspace = workspace.Id,
            Package = peer.Key,
        };

    /// <param name="declarer">A package with its version, or a workspace.</param>
    public static Diagnostic Broken(
        string declarer,
        string host,
        string range,
        VersionNumber version,
        List<string> workspaces,
        bool isRespected
    )
    {
        var advice = isRespected
            ? "Update both, or go back to a version that fits."
            : "Set 'options.respectPeers: true' in catalogs.yml to have upgrades keep to peer ranges.";
        return Warning(
            "broken-peer",
            null,
            $"{declarer} needs {host} {range}, but gets {version} in {Phrases.List(workspaces, 3)}. {advice}"
        ) with
        {
            Package = host,
        };
    }

    public static Diagnostic RangeRaised(string package, string from, string to, List<string> workspaces) =>
        Warning(
            "peer-range",
            null,
            $"The peer range {package}@{from} of {Phrases.List(workspaces)} follows its entry, and will be "
                + $"published as {to}. That can break those who use it. To keep {from}, write it in peerDependencies."
        ) with
        {
            Package = package,
        };
}
