using Poise.Persistence;

namespace Poise.Tuning.Records;

/// <summary>A few points of a warm-up's course.</summary>
internal sealed class TuningTrace(long steps)
{
    private const int MostPoints = 50;

    private readonly List<TuningPoint> _points = new(MostPoints + 1);
    private double _accepted;

    public IReadOnlyList<TuningPoint> Points => _points;

    public void Add(long step, double scale, double accepted)
    {
        _accepted += accepted;
        var span = step - (_points.Count == 0 ? 0 : _points[^1].Step);
        if (span * MostPoints >= steps || step == steps)
        {
            _points.Add(new(step, scale, _accepted / span));
            _accepted = 0;
        }
    }

    public void Sync(Archive archive)
    {
        archive.Sync(ref _accepted);
        var points = archive.Array(_points.ToArray());
        _points.Clear();
        _points.AddRange(points);
    }
}
