package org.cldg.report;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Locale;
import org.cldg.report.Table.Column;
import org.junit.jupiter.api.Test;

class TableTest {
    private static Table sample() {
        return new Table(List.of(Column.text("name"), Column.number("cells"), Column.number("error", "%.2e")))
                .add("first", 60, -0.012345)
                .add("b", 1_000_000, null);
    }

    @Test
    void textIsAlignedAndTheSameInEveryLocale() {
        Locale before = Locale.getDefault();
        Locale.setDefault(Locale.GERMANY);
        try {
            assertEquals("""
                    name     cells      error
                    first       60  -1.23e-02
                    b      1000000          -
                    """, sample().text());
        } finally {
            Locale.setDefault(before);
        }
    }

    @Test
    void rowsPrintedOneByOneAlignWithTheHeader() {
        Table table = new Table(List.of(Column.number("n").atLeast(4), Column.text("word")));
        assertEquals("   n  word", table.textHeader());
        assertEquals(" 120  a", table.add(120, "a").textLastRow());
    }

    @Test
    void csvKeepsEveryDigit() {
        assertEquals("name,cells,error\nfirst,60,-0.012345\nb,1000000,\n", sample().csv());
    }

    @Test
    void latexSetsNumbersAsMathematics() {
        assertEquals("""
                \\begin{tabular}{lrr}
                \\hline
                name & cells & error \\\\
                \\hline
                first & $60$ & $-1.23 \\times 10^{-2}$ \\\\
                b & $1000000$ & -- \\\\
                \\hline
                \\end{tabular}
                """, sample().latex());
    }

    @Test
    void usersTextStaysText() {
        Table table = new Table(List.of(Column.text("=a"))).add(" @b,c").add("[\\x_%\n");
        assertEquals("'=a\n\"' @b,c\"\n\"[\\x_%\n\"\n", table.csv());
        assertEquals(
                "{[}\\textbackslash{}x\\_\\%  \\\\",
                table.latex().lines().toList().get(5));
        assertEquals(3, table.text().lines().count());
    }
}
