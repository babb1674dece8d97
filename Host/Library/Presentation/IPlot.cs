namespace Poise.Hosting.Presentation;

/// <summary>What a figure shows.</summary>
internal interface IPlot
{
    string ToSvg();
}
