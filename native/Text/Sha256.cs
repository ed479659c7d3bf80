using Org.BouncyCastle.Crypto.Digests;

namespace Catalogs.Text;

/// <summary>From a managed library, since .NET's own needs libssl, which many containers lack.</summary>
internal static class Sha256
{
    /// <summary>In lower-case hex, as <c>sha256sum</c> prints it.</summary>
    public static string Of(ReadOnlySpan<byte> bytes)
    {
        var digest = new Sha256Digest();
        digest.BlockUpdate(bytes);
        var hash = new byte[digest.GetDigestSize()];
        digest.DoFinal(hash);
        return Convert.ToHexStringLower(hash);
    }
}
