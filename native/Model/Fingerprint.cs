namespace Catalogs.Model;

/// <summary>
/// Tells sets of flattened catalogs apart, whatever their order. It guards against accidents only, and .NET's hashes
/// would need libssl.
/// </summary>
internal static class Fingerprint
{
    private const ulong FnvOffset = 14695981039346656037;
    private const ulong FnvPrime = 1099511628211;

    public static string Of(CatalogSet catalogs)
    {
        ulong sum = 0;
        foreach (var group in catalogs.Groups)
        {
            var ofGroup = Hash(FnvOffset, group.Name.Text);
            foreach (var entry in group.Entries.Values)
                sum += Scramble(Hash(Hash(ofGroup, entry.Package), Ranges.Plainest(entry.Package, entry.Range)));
        }
        return sum.ToString("x16");
    }

    public static string Of(string text) => Scramble(Hash(FnvOffset, text)).ToString("x16");

    /// <summary>FNV-1a, with one more round to mark the end of the text.</summary>
    private static ulong Hash(ulong hash, string text)
    {
        foreach (var character in text)
            hash = (hash ^ character) * FnvPrime;
        return hash * FnvPrime;
    }

    /// <summary>Without this, one version going up and another down could cancel out in the sum.</summary>
    private static ulong Scramble(ulong hash)
    {
        hash = (hash ^ (hash >> 32)) * FnvPrime;
        hash = (hash ^ (hash >> 29)) * FnvOffset;
        return hash ^ (hash >> 32);
    }
}
