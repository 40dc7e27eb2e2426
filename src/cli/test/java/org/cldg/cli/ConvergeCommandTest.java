package org.cldg.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import javax.imageio.ImageIO;
import org.cldg.io.result.Json;
import org.cldg.io.result.Summary;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ConvergeCommandTest {
    private static final String SOLITON = "soliton --set x0=0 --end 0.1 --projection radau ";

    private static final String OPEN = "soliton --set x0=0 --end 0.05 --cells  --dt  ";

    @TempDir
    Path folder;

    private String out;
    private String err;

    private int converge(String arguments) {
        List<String> args = new ArrayList<>(List.of("converge", "--out", folder.toString()));
        args.addAll(List.of(arguments.split(" ")));
        StringWriter stdout = new StringWriter();
        StringWriter stderr = new StringWriter();
        int status = Main.execute(new PrintWriter(stdout), new PrintWriter(stderr), args.toArray(String[]::new));
        out = stdout.toString();
        err = stderr.toString();
        return status;
    }

    private List<Map<?, ?>> rows(String arguments) {
        assertEquals(0, converge(arguments + " --json"), err);
        return printedRows();
    }

    private List<Map<?, ?>> printedRows() {
        List<?> rows = (List<?>) Json.parse(out).get("rows");
        return rows.stream().<Map<?, ?>>map(row -> (Map<?, ?>) row).toList();
    }

    private void assertRefused(String arguments, String words) {
        assertEquals(2, converge(arguments), err);
        assertTrue(err.contains(words), err);
    }

    private static List<?> column(List<Map<?, ?>> rows, String field) {
        return rows.stream().map(row -> row.get(field)).toList();
    }

    @Test
    void eachToleranceGivesARowAndAFinishedOneIsKept() throws IOException {
        List<Map<?, ?>> rows = rows(OPEN + "--tolerance 1e-5,1e-2..1e-3");
        assertEquals(List.of(1e-2, 1e-3, 1e-5), column(rows, "tolerance"));
        for (Map<?, ?> row : rows) {
            assertTrue((Double) row.get("l2_error") < Math.sqrt(2) * (Double) row.get("tolerance"), row.toString());
            assertTrue((Double) row.get("error_estimate") > 0 && (Long) row.get("passes") > 1, row.toString());
        }
        assertEquals(out, Files.readString(folder.resolve("rows.json")));
        assertEquals(4, Files.readAllLines(folder.resolve("rows.csv")).size());
        assertTrue(err.contains(Files.readString(folder.resolve("table.txt"))), err);
        assertTrue(Files.readString(folder.resolve("table.tex")).contains("max unknowns"));
        assertEquals(
                1200, ImageIO.read(folder.resolve("convergence.png").toFile()).getWidth());
        assertEquals(rows.get(1), rows(OPEN + "--tolerance 1e-3,1e-4").get(0));
    }

    @Test
    void aCaseWithoutAMeshIsStudiedDownToItsTolerance() {
        assertEquals(List.of(1e-3, 1e-4, 1e-5, 1e-6), column(rows(OPEN + "--verify"), "tolerance"));
    }

    @Test
    void listsOfCellsAndStepsOverruleTheToleranceOfACase(@TempDir Path cases) throws IOException {
        Path file = Files.writeString(cases.resolve("open.toml"), """
                domain = [-25, 25]
                end = 0.02
                exact = "sech(x)*exp(i*t)"
                tolerance = 1e-6
                """);
        assertRefused(file + " --cells 50,100", "give --dt");
        assertEquals(List.of(50L, 100L), column(rows(file + " --cells 50,100 --dt 0.01"), "cells"));
        assertRefused(file.toString(), "holds a study of fixed runs");
    }

    @Test
    void aParameterNamedToleranceLeavesAStudyFixed() {
        String flags = "--set tolerance=0 --potential tolerance --cells 50,100 --dt 0.05";
        assertEquals(List.of(50L, 100L), column(rows(SOLITON + flags), "cells"));
    }

    @Test
    void contradictionsWithAToleranceAreRefused() throws IOException {
        assertRefused(SOLITON + "--tolerance 1e-3 --cells 50,100", "drop --tolerance");
        assertRefused(SOLITON + "--tolerance 1e-3 --dt auto", "drop --tolerance");
        assertRefused(SOLITON + "--verify", "drop --verify");
        assertRefused(OPEN + "--tolerance 1e-3..2e-6", "by decades");
        assertRefused(OPEN + "--tolerance 1e-3..1e-13", "1e-12 to 0.1");
        assertRefused("birth --tolerance 1e-3 --no-verify", "no error can be measured");
        Files.writeString(folder.resolve("table.tex"), "mine");
        assertRefused(OPEN + "--tolerance 1e-3 --overwrite", "is in the way");
    }

    @Test
    void everyOutputHoldsTheRows() throws IOException {
        List<Map<?, ?>> rows = rows(SOLITON + "--cells 2^8..2^10 --degree 1,2 --dt auto");
        assertEquals(6, rows.size());
        assertNull(rows.get(3).get("order"));
        Map<?, ?> last = rows.get(5);
        assertEquals(3, (Double) last.get("order"), 0.1);
        assertEquals(List.of(true, "space"), List.of(last.get("order_reliable"), last.get("limited_by")));
        assertEquals(3072, Summary.of(last).unknowns());
        assertEquals(out, Files.readString(folder.resolve("rows.json")));
        assertTrue(Files.readAllLines(folder.resolve("rows.csv")).get(6).contains("," + last.get("l2_error") + ","));
        assertTrue(Files.readAllLines(folder.resolve("rows.csv")).get(0).contains(",domain_estimate,vector_share"));
        assertEquals(0.5, Summary.of(last).vectorShare(), 0.5);
        assertTrue(err.endsWith(Files.readString(folder.resolve("table.txt"))), err);
        String latex = Files.readString(folder.resolve("table.tex"));
        for (String norm : List.of("l2_", "average_", "flux_")) {
            String[] error =
                    String.format(Locale.ROOT, "%.2e", last.get(norm + "error")).split("e");
            Object order = last.get(norm.equals("l2_") ? "order" : norm + "order");
            assertTrue(
                    Pattern.compile(Pattern.quote(
                                            "$" + error[0] + " \\times 10^{" + Integer.parseInt(error[1]) + "}$ & $")
                                    + String.format(Locale.ROOT, "\\(?%.2f", order))
                            .matcher(latex)
                            .find(),
                    latex);
        }
        assertEquals(
                1200, ImageIO.read(folder.resolve("convergence.png").toFile()).getWidth());
    }

    @Test
    void stagesTakeAListThatIsPartOfTheStudy() {
        String study = SOLITON + "--domain -40,40 --cells 200 --degree 10 --dt 0.05,0.025 --stages ";
        List<Map<?, ?>> rows = rows(study + "1,2");
        assertEquals(List.of(1L, 1L, 2L, 2L), column(rows, "stages"));
        assertEquals(4, (Double) rows.get(3).get("order"), 0.1);
        assertEquals(rows, rows(study + "1,2"));
        assertRefused(study + "1", "differs in stages");
        assertRefused(SOLITON + "--stages 1,2 --dt auto", "chooses the stages");
        assertRefused(SOLITON + "--stages 1,2 --tolerance 1e-3", "drop --tolerance");
    }

    @Test
    void eachFieldHasItsErrorsInEveryOutput(@TempDir Path cases) throws IOException {
        Path file = Files.writeString(cases.resolve("pair.toml"), """
                domain = [0, "2*pi"]
                end = 0.1
                nonlinearity = 0
                fields.a.exact = "exp(i*(x - t))"
                fields.b_1.exact = "2*exp(i*(x - t))"
                """);
        Map<?, ?> row = rows(file + " --cells 16,32 --dt 0.01 --stages 3 --projection radau")
                .get(1);
        Map<?, ?> second = Json.entries(Json.entries(row.get("fields")).get("b_1"));
        assertEquals(2 / Math.sqrt(5), (Double) second.get("flux_error") / (Double) row.get("flux_error"), 1e-6);
        assertEquals(3, (Double) second.get("order"), 0.1);

        assertTrue(Files.readString(folder.resolve("rows.csv")).contains(",b_1.average_order,"));
        assertTrue(Files.readString(folder.resolve("table.txt")).contains("L2 error of b_1"));
        assertTrue(Files.readString(folder.resolve("table.tex")).contains("$L^2$ error of b\\_1 &"));
    }

    @Test
    void aStepThatIsTooLargeIsSaidSoAndItsOrdersAreBracketed() {
        assertEquals(0, converge(SOLITON + "--cells 800,1600 --degree 3 --dt 0.02"), err);
        assertTrue(out.lines().toList().get(2).matches(".*\\(-?0\\.00\\).* time"), out);
        assertTrue(out.contains("use --dt auto"), out);
    }

    @Test
    void zeroDataGivesNoNaN() throws IOException {
        assertEquals(0, converge("soliton --exact 0 --cells 4,8,16 --dt auto"), err);
        String all = out + Files.readString(folder.resolve("rows.csv"));
        assertFalse(all.contains("NaN") || all.contains("Infinity"), all);
    }

    @Test
    void aComparisonOfRefinementsContinuesWithoutRedoingFinishedRows() throws IOException {
        String study = "birth --domain -8,8 --probes 0 --end 0.02 --cells 40,80,160";
        List<Map<?, ?>> first = rows(study);
        Files.delete(folder.resolve("members/2.row"));
        Files.writeString(folder.resolve("members/0.row"), "damaged");
        List<Map<?, ?>> second = rows(study);
        assertTrue(err.contains("1 of 3 members are finished already"), err);
        assertEquals(first.get(1), second.get(1));
        assertNotEquals(first.get(2).get("seconds"), second.get(2).get("seconds"));
        assertEquals(3, (Double) second.get(2).get("order"), 1);
        assertEquals(first.get(2).get("order"), second.get(2).get("order"));
        assertNull(second.get(2).get("l2_error"));
    }

    @Test
    void anotherStudyNeedsOverwriteAndANewerOneIsRefused() throws IOException {
        rows(SOLITON + "--cells 50,100");
        assertRefused(SOLITON + "--cells 50,200", "differs in cells");
        assertRefused(SOLITON + "--cells 50,100 --dispersion 2", "differs in case");
        assertEquals(200L, rows(SOLITON + "--cells 50,200 --overwrite").get(1).get("cells"));
        Files.writeString(folder.resolve("cldg-study.json"), "{\"format\": 2}");
        assertRefused(SOLITON + "--cells 50,200", "use a newer cldg");
    }

    @Test
    void aUsersFileIsNeverReplaced() throws IOException {
        Files.writeString(folder.resolve("table.tex"), "mine");
        assertRefused(SOLITON + "--overwrite", "is in the way");
        assertEquals("mine", Files.readString(folder.resolve("table.tex")));
    }

    @Test
    void badListsAreRefusedBeforeTheFolderIsTouched() {
        assertRefused("soliton --cells 10,,20", "empty item");
        assertRefused("soliton --cells 10..30", "doubling");
        assertRefused("soliton --cells 10,20.5", "whole number");
        assertRefused("soliton --cells 10,10", "twice");
        assertRefused("soliton --degree 2,16", "0 to 15");
        assertRefused("soliton --dt 0.1,auto", "auto");
        assertRefused("birth --cells 100", "nothing to compare");
        assertEquals(0, folder.toFile().list().length);
    }

    @Test
    void aRowThatDoesNotFitInMemoryLeavesTheOthers() {
        assertNotEquals(0, converge("plane-wave --end 0.01 --cells 8,300000000 --degree 2,1 --json"), err);
        assertTrue(err.contains("error: 300000000 cells, degree 2, theta 1: "), err);
        assertEquals(
                List.of(2L, 1L),
                printedRows().stream().map(row -> row.get("degree")).toList());
    }

    @Test
    void aSolverFailureExitsWithThree() {
        assertEquals(3, converge("plane-wave --nonlinearity sqrt(-s) --cells 4,8"), err);
        assertTrue(err.contains("error: 8 cells"), err);
    }
}
