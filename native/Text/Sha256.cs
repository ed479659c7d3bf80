using System.Buffers.Binary;
using System.Numerics;

namespace Catalogs.Text;

/// <summary>SHA-256 as in FIPS 180-4. .NET's own needs libssl, and the portable engine has none at all.</summary>
internal static class Sha256
{
    private const int Block = 64;

    /// <summary>In lower-case hex, as <c>sha256sum</c> prints it.</summary>
    public static string Of(ReadOnlySpan<byte> bytes)
    {
        var padded = new byte[(bytes.Length + 8) / Block * Block + Block];
        bytes.CopyTo(padded);
        padded[bytes.Length] = 0x80;
        BinaryPrimitives.WriteInt64BigEndian(padded.AsSpan(padded.Length - 8), bytes.Length * 8L);

        var state = FractionsOfPrimes(8, Math.Sqrt);
        var constants = FractionsOfPrimes(Block, Math.Cbrt);
        for (var start = 0; start < padded.Length; start += Block)
            Compress(state, padded.AsSpan(start, Block), constants);

        var digest = new byte[32];
        for (var index = 0; index < state.Length; index++)
            BinaryPrimitives.WriteUInt32BigEndian(digest.AsSpan(index * 4), state[index]);
        return Convert.ToHexStringLower(digest);
    }

    /// <summary>
    /// The standard's constants: the first 32 bits after the point of a root of each of the first primes.
    /// </summary>
    private static uint[] FractionsOfPrimes(int count, Func<double, double> root)
    {
        var fractions = new uint[count];
        for (int found = 0, number = 2; found < count; number++)
        {
            var divisor = 2;
            while (number % divisor != 0)
                divisor++;
            if (divisor == number)
                fractions[found++] = (uint)(long)(root(number) * 4294967296.0);
        }
        return fractions;
    }

    private static void Compress(uint[] state, ReadOnlySpan<byte> block, uint[] constants)
    {
        Span<uint> words = stackalloc uint[Block];
        for (var index = 0; index < 16; index++)
            words[index] = BinaryPrimitives.ReadUInt32BigEndian(block[(index * 4)..]);
        for (var index = 16; index < Block; index++)
        {
            var (early, late) = (words[index - 15], words[index - 2]);
            words[index] = words[index - 16] + words[index - 7];
            words[index] += (Turn(early, 7, 18) ^ (early >> 3)) + (Turn(late, 17, 19) ^ (late >> 10));
        }

        var (a, b, c, d, e, f, g, h) = (state[0], state[1], state[2], state[3], state[4], state[5], state[6], state[7]);
        for (var index = 0; index < Block; index++)
        {
            var first = h + (Turn(e, 6, 11) ^ BitOperations.RotateRight(e, 25)) + ((e & f) ^ (~e & g));
            first += constants[index] + words[index];
            var second = (Turn(a, 2, 13) ^ BitOperations.RotateRight(a, 22)) + ((a & b) ^ (a & c) ^ (b & c));
            (a, b, c, d, e, f, g, h) = (first + second, a, b, c, d + first, e, f, g);
        }
        ReadOnlySpan<uint> mixed = [a, b, c, d, e, f, g, h];
        for (var index = 0; index < state.Length; index++)
            state[index] += mixed[index];
    }

    private static uint Turn(uint word, int first, int second) =>
        BitOperations.RotateRight(word, first) ^ BitOperations.RotateRight(word, second);
}
