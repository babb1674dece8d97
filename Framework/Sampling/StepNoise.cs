using Poise.Numerics;
using Poise.Randomness;
using Poise.Spaces;

namespace Poise.Sampling;

/// <summary>
/// All the randomness of a step, as a function of the unit's stream and the step's number. So a checkpoint holds no
/// generator, a step cut short can be taken again, and every scale of a sweep sees the same numbers.
/// </summary>
internal sealed class StepNoise
{
    // Part of what a seed means: changing it changes every draw.
    private const int BlockValues = 1600;

    private const long BitsOfOne = 1023L << 52;

    // Log 2, rounded up so that rounding cannot lift the floor above the logarithm.
    private const double LogPerBit = 0.6931472 / (1L << 52);

    private readonly Named<IProposal> _proposal;
    private readonly Xoshiro _blocks, _proposals, _coins, _evaluations;
    private readonly RandomSource _blockRandom = new(0), _proposalRandom = new(0);
    private readonly int _dimension, _blockSteps;
    private readonly Rows _values;
    private readonly double[] _uniforms;
    private long _blockStart = long.MinValue / 2;
    private int _index;
    private bool _isProposalRandomFresh;

    public StepNoise(Named<IProposal> proposal, int dimension, Xoshiro stream)
    {
        _proposal = proposal;
        (_blocks, _proposals, _coins) = (stream.Child(0), stream.Child(1), stream.Child(2));
        _evaluations = stream.Child(3);
        _dimension = dimension;
        _blockSteps = Rows.Padded(Math.Max(1, BlockValues / dimension));
        _values = new Rows(1, (_blockSteps * dimension) + Rows.VectorWidth);
        _uniforms = new double[_blockSteps];
    }

    public ReadOnlySpan<double> Values => _values.Slice(_index * _dimension, _dimension);

    /// <summary><see cref="Values"/> followed by finite filler, up to whole vectors.</summary>
    public ReadOnlySpan<double> PaddedValues
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => _values.Slice(_index * _dimension, Rows.Padded(_dimension));
    }

    public double Uniform => _uniforms[_index];

    /// <summary>At most 0.06 below log u. A double's bits run along the chords of its binary logarithm.</summary>
    public double LogUniformFloor
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => (BitConverter.DoubleToInt64Bits(Uniform) - BitsOfOne) * LogPerBit;
    }

    /// <summary>Seeded on first use, since most proposals never ask for it.</summary>
    public RandomSource ProposalRandom
    {
        get
        {
            if (!_isProposalRandomFresh)
            {
                _proposalRandom.Restart(_proposals.Child(_blockStart + _index));
                _isProposalRandomFresh = true;
            }

            return _proposalRandom;
        }
    }

    public Xoshiro CoinGenerator => _coins.Child(_blockStart + _index);

    public Xoshiro EvaluationGenerator => _evaluations.Child(_blockStart + _index);

    public void RewindProposalRandom() => _isProposalRandomFresh = false;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void MoveTo(long step)
    {
        if ((ulong)(step - _blockStart) >= (ulong)_blockSteps)
        {
            DrawBlock(step / _blockSteps);
        }

        _index = (int)(step - _blockStart);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void DrawBlock(long block)
    {
        var generator = _blocks.Child(block);
        foreach (ref var uniform in _uniforms.AsSpan())
        {
            uniform = generator.NextUniform();
        }

        _blockRandom.Restart(generator);
        try
        {
            _proposal.Plugin.DrawNoise(_blockRandom, _values[0][..(_blockSteps * _dimension)]);
        }
        catch (Exception error) when (Blame.IsPluginFault(error))
        {
            throw _proposal.Threw(error);
        }

        _blockStart = block * _blockSteps;
    }
}
