package org.cldg.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class HtmlReportTest {
    private static String pageOf(String text) {
        return new HtmlReport(text)
                .notices(text, List.of(text))
                .facts(text, List.of(Map.entry(text, text)))
                .figures(text, List.of(new HtmlReport.Figure(text, text, new byte[] {1, 2, 3})))
                .listing(text, text)
                .html(text);
    }

    @Test
    void markupInAnyTextIsEscaped() {
        String escaped = "&quot;&gt;&lt;script&gt;&#39;&amp;";
        assertEquals(pageOf("WORD").replace("WORD", escaped), pageOf("\"><script>'&"));
    }

    @Test
    void picturesAreInsideThePage() {
        String page = pageOf("text");
        assertTrue(page.contains("src=\"data:image/png;base64,AQID\""), page);
        assertFalse(page.contains("://"), page);
    }
}
