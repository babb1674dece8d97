namespace Poise.Checks;

/// <summary>A named test of a plugin, which returns what is wrong or null.</summary>
internal sealed record Check(string Name, Func<string?> FindFailure)
{
    /// <summary>A statistical check fails beyond this many standard errors.</summary>
    public const double Tolerance = 5;

    public CheckOutcome Run()
    {
        try
        {
            return new(Name, FindFailure());
        }
        catch (Exception error)
        {
            return new(
                Name,
                error is RunException or InputException
                    ? error.Message
                    : $"it threw {error.GetType().Name}: {error.Message}");
        }
    }
}
