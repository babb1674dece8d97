using Poise.Persistence;

namespace Poise.Diagnostics;

/// <summary>How far a chain's energy moves in a step, beside how far it ranges.</summary>
internal sealed class EnergyMoments
{
    private long _count;
    private double _mean, _squares, _last, _squaredChanges;

    /// <summary>Betancourt's E-BFMI; NaN without two energies.</summary>
    public double FractionOfMissingInformation => _squaredChanges / _squares;

    public long Count => _count;

    public static EnergyMoments Of(double[] energies)
    {
        var moments = new EnergyMoments();
        Array.ForEach(Array.FindAll(energies, double.IsFinite), moments.Add);
        return moments;
    }

    public void Add(double energy)
    {
        _squaredChanges += _count == 0 ? 0 : (energy - _last) * (energy - _last);
        var deviation = energy - _mean;
        _mean += deviation / ++_count;
        _squares += deviation * (energy - _mean);
        _last = energy;
    }

    public void Sync(Archive archive)
    {
        archive.Sync(ref _count);
        archive.Sync(ref _mean);
        archive.Sync(ref _squares);
        archive.Sync(ref _last);
        archive.Sync(ref _squaredChanges);
    }
}
