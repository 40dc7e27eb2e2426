package org.cldg.report;

import java.util.Base64;
import java.util.List;
import java.util.Map;

/** One page that needs no other file, no script and no network. Whatever text it is given stays text. */
public final class HtmlReport {
    private static final String HEAD = """
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy"
                  content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
            <style>
            body { font: 16px/1.5 system-ui, sans-serif; color: #1b1f24; background: #fff;
                   max-width: 76rem; margin: 2rem auto; padding: 0 1rem; overflow-wrap: anywhere; }
            h1 { font-size: 1.7rem; margin: 0 0 1rem; }
            h2 { font-size: 1.15rem; margin: 1.8rem 0 .6rem; border-bottom: 1px solid #d0d7de; }
            th { text-align: left; font-weight: 600; padding-right: 2rem; vertical-align: top; white-space: nowrap; }
            td { font-variant-numeric: tabular-nums; }
            pre { background: #f6f8fa; padding: 1rem; white-space: pre-wrap; }
            .notice { border-left: 4px solid #bf8700; background: #fff8c5; padding: .5rem 1rem; margin: .5rem 0; }
            .figures { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(30rem, 100%), 1fr));
                       gap: 1.5rem; }
            figure { margin: 0; break-inside: avoid; }
            img { width: 100%; }
            figcaption, footer { color: #57606a; font-size: .9rem; }
            footer { margin-top: 2rem; }
            </style>
            """;

    /** A PNG picture with its caption, and the name of the file that holds it too. */
    @SuppressWarnings("ArrayRecordComponent")
    public record Figure(String file, String caption, byte[] png) {}

    private final StringBuilder page = new StringBuilder(HEAD);

    /** Starts a page. */
    public HtmlReport(String title) {
        element("<title>", title, "</title>\n</head>\n<body>\n");
        element("<h1>", title, "</h1>\n");
    }

    /** Adds a section of messages that stand out, unless there is none. */
    public HtmlReport notices(String heading, List<String> messages) {
        if (!messages.isEmpty()) {
            heading(heading);
            messages.forEach(message -> element("<p class=\"notice\">", message, "</p>\n"));
        }
        return this;
    }

    /** Adds a section of labelled values. */
    public HtmlReport facts(String heading, List<Map.Entry<String, String>> rows) {
        heading(heading);
        page.append("<table>\n");
        for (Map.Entry<String, String> row : rows) {
            element("<tr><th scope=\"row\">", row.getKey(), "</th>");
            element("<td>", row.getValue(), "</td></tr>\n");
        }
        page.append("</table>\n");
        return this;
    }

    /** Adds a section of pictures, unless there is none. */
    public HtmlReport figures(String heading, List<Figure> figures) {
        if (figures.isEmpty()) {
            return this;
        }
        heading(heading);
        page.append("<div class=\"figures\">\n");
        for (Figure figure : figures) {
            element("<figure><img alt=\"", figure.caption(), "\" src=\"data:image/png;base64,");
            page.append(Base64.getEncoder().encodeToString(figure.png()));
            element("\">\n<figcaption>", figure.caption() + " (" + figure.file() + ")", "</figcaption></figure>\n");
        }
        page.append("</div>\n");
        return this;
    }

    /** Adds a section of text with its lines as they are. */
    public HtmlReport listing(String heading, String text) {
        heading(heading);
        element("<pre>", text, "</pre>\n");
        return this;
    }

    /** Returns the page with a last line. */
    public String html(String footer) {
        return page + "<footer>" + escaped(footer) + "</footer>\n</body>\n</html>\n";
    }

    private void heading(String text) {
        element("<h2>", text, "</h2>\n");
    }

    private void element(String before, String text, String after) {
        page.append(before).append(escaped(text)).append(after);
    }

    private static String escaped(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;")
                .replace("'", "&#39;");
    }
}
