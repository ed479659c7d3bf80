using System.Buffers;
using System.Text;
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

    /// <summary>Of a file's text as UTF-8 with LF line ends, so that how it is saved makes no difference.</summary>
    public static string OfText(SourceFile file)
    {
        var text = file.IsUtf8 ? ReplacingEachInvalidByte(file.Bytes.AsSpan(file.BomLength)) : file.Text;
        return Of(Encoding.UTF8.GetBytes(text.Replace("\r\n", "\n")));
    }

    /// <summary>
    /// The pins in users' catalogs.lock count one replacement character for each invalid byte. .NET's decoder gives
    /// only one for a sequence that breaks off.
    /// </summary>
    private static string ReplacingEachInvalidByte(ReadOnlySpan<byte> bytes)
    {
        var text = new StringBuilder();
        while (!bytes.IsEmpty)
        {
            var isValid = Rune.DecodeFromUtf8(bytes, out var character, out var length) == OperationStatus.Done;
            text.Append(character.ToString());
            bytes = bytes[(isValid ? length : 1)..];
        }
        return text.ToString();
    }
}
