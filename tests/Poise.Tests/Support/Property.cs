using CsCheck;

namespace Poise.Tests.Support;

internal static class Property
{
    public static Gen<string> AnyOf(params string[] texts) => Gen.Int[0, texts.Length - 1].Select(i => texts[i]);

    /// <summary>Checks a property on cases that are the same in every run. CsCheck's own runner seeds only the first.</summary>
    public static void Holds<T>(Gen<T> cases, Action<T> assert, int count = 200)
    {
        var random = new PCG(1, 2026);
        for (var i = 0; i < count; i++)
        {
            var value = cases.Generate(random, null, out _);
            try
            {
                assert(value);
            }
            catch (Exception error)
            {
                Assert.Fail($"Case {i}: {CsCheck.Check.Print(value)}\n{error}");
            }
        }
    }
}
