using Poise.Hosting.Data;

namespace Poise.Tests.Data;

public sealed class DrawsFileTests : IDisposable
{
    private const int Length = 6;
    private const string Start = "a,b\n1,1.1e-05\n2,0.9e-05\n3,1.2e-05\n";

    private readonly DataFolder _folder = new();

    // In a row's format, {0} is the chain, {1} the draw in it and {2} the row, all from 0; {3} is mu.
    [Theory]
    [InlineData(".chain,.iteration,.draw,mu", "{0},{1},{2},{3}")]
    [InlineData("\"\",\"mu\",\".chain\",\".iteration\",\".draw\"", "\"{2}\",{3},{0},{1},{2}")]
    [InlineData(",chain__,iter__,draw__,lp__,mu", "{2},{0}.0,{1}.0,{2}.0,0,{3}")]
    [InlineData("chain,draw,mu", "{0},{1},{3}")]
    [InlineData("Unnamed: 0,chain,draw,mu", "{2},{0},{1},{3}")]
    [InlineData("\"\",\"CHAIN\",\"ITER\",\"mu\"", "\"{2}\",{0},10{1}0,{3}")]
    [InlineData("X,Chain,Iteration,mu", "{2},chain:{0},{1},{3}")]
    [InlineData("iteration,chain,mu,sampler", "{1},{0},{3},nuts")]
    [InlineData(",mu", "{1},{3}")]
    [InlineData("draw,mu", "{1},{3}")]
    [InlineData(",mu", "\"({0}, {1})\",{3}")]
    [InlineData("sample,mu", "\"(np.int64({0}), np.int64({1}))\",{3}")]
    [InlineData("sample,mu,chain,draw", "\"({1}, {0})\",{3},{0},{1}")]
    [InlineData("mu .chain", "{3} {0}")]
    public void Each_samplers_columns_give_its_chains(string header, string row)
    {
        var draws = _folder.Draws(Table(header, row, Enumerable.Range(0, 2 * Length)));
        AssertTwoChains(draws);
        Assert.Empty(_folder.Remarks.Warnings);
    }

    [Theory]
    [InlineData("chain,draw,mu")]
    [InlineData("chain__,iter__,mu")]
    public void Rows_may_come_in_any_order(string header) =>
        AssertTwoChains(_folder.Draws(Table(header, "{0},{1},{3}", [7, 0, 11, 5, 2, 9, 1, 6, 10, 4, 3, 8])));

    [Fact]
    public void Variables_that_only_have_such_names_stay()
    {
        var draws = _folder.Draws("X,draw,index,chain\n1.5,1,3,0.5\n2.5,0,1,0.1\n3.5,1,2,0.3\n4.5,1,2,0.2\n");
        Assert.Equal(["X", "draw", "index", "chain"], draws.Variables);
        Expect.Mentions(Assert.Single(_folder.Remarks.Warnings), "name it .chain");
    }

    [Theory]
    [InlineData("mu,diverging,energy,lp,tree_depth", "False", "True")]
    [InlineData("mu,numerical_error,hamiltonian_energy,lp,n_steps", "0.0", "1.0")]
    [InlineData(
        "mu,\"('sample_stats', 'diverging')\",\"('sample_stats', 'energy')\",\"('sample_stats', 'new')\",lp__",
        "False",
        "True")]
    public void A_samplers_own_columns_are_known_by_its_names(string header, string no, string yes)
    {
        var path = _folder.Write($"{header}\n0.1,{no},5,-1,2\n0.2,{yes},6,-2,3\n0.3,{no},7,-1,2\n");
        var (draws, chains) = DrawsFiles.Read([path], new());
        Assert.Equal(["mu"], draws.Variables);
        Assert.Equal([0, 1, 0], chains[0].Divergent);
        Assert.Equal([5, 6, 7], chains[0].Energies);
    }

    [Fact]
    public void Without_a_flag_of_divergences_those_names_are_variables() => Assert.Equal(
        ["diverging", "energy", "lp"], _folder.Draws("diverging,energy,lp\n0.5,1,2\n0.7,2,1\n").Variables);

    [Fact]
    public void A_draw_without_its_pair_is_refused() => Expect.Mentions(
        Assert.Throws<InputException>(() => _folder.Draws(",mu\n\"(0, 0)\",1\n\"(0, 1)\",2\n,3\n")).Message,
        "line 4",
        "pair");

    [Fact]
    public void Text_is_left_out_with_a_note()
    {
        Assert.Equal(["mu"], _folder.Draws("model,mu,tag\nm1,0.1,a\nm1,0.2,7\nm1,0.3,b\n").Variables);
        Expect.Mentions(Assert.Single(_folder.Remarks.Notes), "text", "model, tag");
    }

    [Theory]
    [InlineData("Iteration,Chain,Parameter,value\n1,1,a,0.1\n2,1,a,0.2\n1,1,b,5\n2,1,b,6\n", "column Parameter")]
    [InlineData(".chain,.iteration,term,value\n1,1,a,0.1\n2,1,a,0.2\n1,1,b,5\n2,1,b,6\n", "line 4")]
    [InlineData("chain,mu\n1,0.1\n,0.2\n", "line 3")]
    [InlineData("mu,b\n0.1,1\noops,1\n0.3,1\n", "line 3")]
    [InlineData("mu,b\n0.1,1\n0.2\n0.3,1\n", "line 3")]
    [InlineData("lp__,tag\n0,a\n0,b\n", "no variable")]
    public void What_is_no_table_of_draws_is_refused(string text, string cause) =>
        Expect.Mentions(Assert.Throws<InputException>(() => _folder.Draws(text)).Message, "data.csv", cause);

    [Fact]
    public void A_last_line_that_is_cut_anywhere_is_reported_and_left_out()
    {
        const string Last = "4,9.5e-06";
        Assert.All(Enumerable.Range(1, Last.Length - 1), length =>
        {
            Assert.Equal([1.1e-5, 0.9e-5, 1.2e-5], _folder.Draws(Start + Last[..length]).Of("b"));
            Expect.Mentions(Assert.Single(_folder.Remarks.Warnings), "line 5", "cut short");
        });
    }

    [Fact]
    public void A_last_line_that_only_lacks_its_line_break_is_kept_unless_Stan_wrote_it()
    {
        Assert.Equal([1, 2, 3, 4], _folder.Draws($"{Start}4,9.5e-06").Of("a"));
        Assert.Empty(_folder.Remarks.Warnings);
        Expect.Mentions(Assert.Single(_folder.Remarks.Notes), "line 5");

        Assert.Equal([0.11, 0.33], _folder.Draws("# thin = 1\nlp__,a\n0,0.11\n0,0.33\n0,0.2").Of("a"));
        Expect.Mentions(Assert.Single(_folder.Remarks.Warnings), "line 5", "cut short");
    }

    [Fact]
    public void Warm_up_is_left_out_of_a_packed_file_too()
    {
        File.WriteAllBytes(
            _folder.Path,
            DataFolder.Gzip("# save_warmup = 1\nlp__,a\n0,9\n# Adaptation terminated\n# 0.5, 2\n0,1\n0,2\n"));
        var remarks = new Remarks();
        Assert.Equal([1, 2], DrawsFiles.Read([_folder.Path], remarks).Draws.Of("a"));
        Assert.Empty(remarks.Warnings.Concat(remarks.Notes));
    }

    [Fact]
    public void Files_are_matched_by_name()
    {
        using var scratch = new Scratch();
        var (first, remarks) = (scratch.Write("1.csv", "a,b\n1,5\n2,6\n"), new Remarks());
        var second = scratch.Write("2.csv", "c,B,a\n0,7,3\n0,8,4\n");
        Assert.Equal([1, 2, 3, 4], DrawsFiles.Read([first, second], remarks).Draws.Of("a"));
        Expect.Mentions(Assert.Single(remarks.Warnings), "2.csv", ": c.");
        var lacking = scratch.Write("3.csv", "a,c\n1,5\n2,6\n");
        var error = Assert.Throws<InputException>(() => DrawsFiles.Read([first, lacking], remarks).Draws);
        Expect.Mentions(error.Message, "3.csv", "\"b\"");
    }

    public void Dispose() => _folder.Dispose();

    private static string Table(string header, string format, IEnumerable<int> rows) =>
        $"{header}\n" + string.Concat(
            rows.Select(row => string.Format(null, $"{format}\n", row / Length, row % Length, row, $"{row}.5")));

    private static void AssertTwoChains(Draws draws)
    {
        Assert.Equal(["mu"], draws.Variables);
        Assert.Equal(2, draws.Chains);
        Assert.Equal(Enumerable.Range(0, 2 * Length).Select(row => row + 0.5), draws.Of("mu"));
    }
}
