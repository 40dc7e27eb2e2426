package org.cldg.batch.paper;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.imageio.ImageIO;
import org.cldg.Backend;
import org.cldg.Solver;
import org.cldg.batch.QuietListener;
import org.cldg.batch.study.StudyPlan;
import org.cldg.io.text.BadInputException;
import org.cldg.model.Profile;
import org.cldg.study.Member;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PaperTest {
    @TempDir
    Path folder;

    /** Degree, theta, cells, true error, printed error. */
    private static List<String[]> reference() throws IOException {
        try (InputStream in = PaperTest.class.getResourceAsStream("/reference/accuracy-table.csv")) {
            return cells(new String(in.readAllBytes(), StandardCharsets.UTF_8));
        }
    }

    private static List<String[]> cells(String csv) {
        return csv.lines().skip(1).map(line -> line.split(",")).toList();
    }

    private PaperRun paper() {
        return new PaperRun(folder, 2, Backend.AUTO, new QuietListener());
    }

    @Test
    void rowsOfTheAccuracyTableMatchTheReferenceToFourDigits() throws IOException {
        StudyPlan plan = AccuracyTable.plan(PaperRun.TABLE_DT);
        List<Member> members = plan.members(1, Backend.AUTO);
        List<String[]> reference = reference();
        for (int index : new int[] {0, 9, 16}) {
            double expected = Double.parseDouble(reference.get(index)[3]);
            try (Solver solver =
                    members.get(index).settings().start(plan.problem().initial())) {
                solver.advanceTo(plan.problem().end());
                Profile exact = plan.problem()
                        .fields()
                        .get(0)
                        .exact()
                        .orElseThrow()
                        .atTime(plan.problem().end());
                assertEquals(expected, solver.solution().errors(exact).l2(), 5e-5 * expected);
            }
        }
    }

    @Tag("long")
    @Test
    void everyFigureIsDrawnAndEachRowStandsBesideItsPrintedError() throws IOException {
        paper().run(1e-3);
        for (String name : List.of("soliton", "collision", "birth")) {
            for (String figure : List.of("-profiles.png", "-space-time.png", "-charge.png")) {
                assertEquals(
                        1200,
                        ImageIO.read(folder.resolve(name + figure).toFile()).getWidth());
            }
        }
        List<String[]> rows = cells(Files.readString(folder.resolve("accuracy.csv")));
        List<String[]> reference = reference();
        assertEquals(24, rows.size());
        for (int i = 0; i < rows.size(); i++) {
            String[] row = rows.get(i);
            String[] expected = reference.get(i);
            assertEquals(List.of(expected).subList(0, 3), List.of(row).subList(0, 3));
            // Midpoint's own error is about 19 dt².
            assertEquals(
                    Double.parseDouble(expected[3]),
                    Double.parseDouble(row[3]),
                    0.05 * Double.parseDouble(expected[3]) + 2e-5);
            assertEquals(Double.parseDouble(expected[4]), Double.parseDouble(row[5]));
        }
    }

    @Test
    void aFolderWithOtherFilesIsLeftAlone() throws IOException {
        Files.writeString(folder.resolve("accuracy.tex"), "mine");
        assertThrows(BadInputException.class, () -> paper().run(1e-3));
        assertEquals("mine", Files.readString(folder.resolve("accuracy.tex")));
    }
}
