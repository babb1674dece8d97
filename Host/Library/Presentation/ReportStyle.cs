namespace Poise.Hosting.Presentation;

/// <summary>How the report begins: what it may load, which is nothing, and how it looks.</summary>
internal static class ReportStyle
{
    public const string Head = """
        <!doctype html>
        <html lang="en"><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
        <meta http-equiv="Content-Security-Policy"
            content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
        <style>
        body { font: 15px/1.5 system-ui, sans-serif; color: #1c2127; background: #fff;
          max-width: 1100px; margin: 1.5rem auto; padding: 0 1rem; }
        h1 { font-size: 1.15rem; font-weight: 600; line-height: 1.4; }
        h2 { font-size: 1.2rem; margin: 2rem 0 .4rem; padding-top: .8rem; border-top: 1px solid #d5dae0; }
        h3 { font-size: 1rem; margin: 1.5rem 0 .4rem; }
        h1, h2, h3, p, li, dt, summary, figcaption { overflow-wrap: anywhere; }
        ul { margin: .25rem 0; padding-left: 1.2rem; }
        .warning { border-left: 4px solid #d55e00; background: #fdf3ec; padding: .5rem .8rem; margin: .5rem 0; }
        .note, figcaption, dl { color: #545d68; margin: .25rem 0; }
        details { margin: 1rem 0; }
        summary { cursor: pointer; font-weight: 600; }
        .table { overflow: auto; max-height: 40rem; margin-top: .6rem; }
        table { border-collapse: collapse; font-variant-numeric: tabular-nums; font-size: .88rem; }
        th, td { padding: .2rem .7rem; text-align: right; white-space: nowrap; border-bottom: 1px solid #e6e9ed; }
        th { position: sticky; top: 0; background: #f3f5f7; white-space: normal; }
        th:first-child, td:first-child { text-align: left; }
        dl { font-size: .82rem; margin-top: .5rem; }
        dt, dd { display: inline; margin: 0; }
        dt { font-weight: 600; }
        dd::after { content: ""; display: block; }
        .plots { display: grid; gap: 1rem; grid-template-columns: repeat(auto-fill, minmax(min(100%, 400px), 1fr)); }
        .plots.small { grid-template-columns: repeat(auto-fill, minmax(min(100%, 250px), 1fr)); }
        figure { margin: 0; font-size: .88rem; max-width: 560px; }
        img { width: 100%; }
        pre { background: #f3f5f7; padding: 1rem; overflow: auto; max-height: 30rem; }
        @media (max-width: 600px) {
          th, td { padding: .2rem .35rem; }
          td:first-child { white-space: normal; overflow-wrap: anywhere; min-width: 5.5rem; }
        }
        </style>

        """;
}
