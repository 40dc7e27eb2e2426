package org.cldg.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.cldg.io.result.Json;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SweepCommandTest {
    @TempDir
    Path folder;

    private String err = "";

    /** Runs a command whose words have no spaces, with DIR for the folder. */
    private String cldg(int status, String command) {
        StringWriter out = new StringWriter();
        StringWriter errors = new StringWriter();
        String[] words = command.split(" ");
        for (int i = 0; i < words.length; i++) {
            words[i] = words[i].replace("DIR", folder.toString());
        }
        int actual = Main.execute(new PrintWriter(out), new PrintWriter(errors), words);
        err = errors.toString();
        assertEquals(status, actual, err);
        return out.toString();
    }

    private List<Map<?, ?>> sweep(int status, String flags) {
        String json = cldg(status, "sweep soliton --end 0.003 --out DIR --json " + flags);
        List<Map<?, ?>> rows = new ArrayList<>();
        ((List<?>) Json.parse(json).get("rows")).forEach(row -> rows.add((Map<?, ?>) row));
        return rows;
    }

    private static List<?> column(List<Map<?, ?>> rows, String name) {
        return rows.stream().map(row -> row.get(name)).toList();
    }

    private void assertRefused(String words, String flags) {
        assertEquals("", cldg(2, "sweep soliton --end 0.003 --out DIR " + flags));
        assertTrue(err.contains(words), err);
    }

    @Test
    void aMemberHasTheSpectraOfItsOwnRun() throws IOException {
        sweep(0, "--vary x0=0,0.5");
        cldg(0, "run soliton --end 0.003 --set x0=0.5 --out DIR/alone");
        Path alone = Path.of(cldg(0, "export DIR/alone --format csv --spectrum").strip());
        Path member =
                Path.of(cldg(0, "export DIR/members/1 --format csv --spectrum").strip());
        assertEquals(-1, Files.mismatch(alone, member));
    }

    @Test
    void everyCombinationHasTheNumbersOfItsOwnRun() {
        List<Map<?, ?>> rows = sweep(0, "--vary domain=[-25,25],[-20,20] --vary x0=0,0.5");
        assertEquals(List.of("[-25,25]", "[-25,25]", "[-20,20]", "[-20,20]"), column(rows, "domain"));
        assertEquals(List.of(0L, 0.5, 0L, 0.5), column(rows, "x0"));
        Map<String, Object> alone =
                Json.parse(cldg(0, "run soliton --end 0.003 --domain -20,20 --set x0=0.5 --out DIR/alone --json"));
        for (String name : List.of("charge", "energy", "l2_error", "probes", "newton_iterations")) {
            assertEquals(alone.get(name), rows.get(3).get(name), name);
        }
    }

    @Test
    void aToleranceIsVariedLikeAnyKey() throws IOException {
        Releases.cldg(0, "sweep dn-wave --vary tolerance=1e-3,1e-8 --cells 1 --dt 1 --end 0.5 --every 1 --out", folder);
        List<?> rows = (List<?>) Json.read(folder.resolve("rows.json")).get("rows");
        for (Object item : rows) {
            Map<?, ?> row = (Map<?, ?>) item;
            double allowed = (Double) row.get("tolerance") * Math.sqrt((Double) row.get("charge"));
            assertTrue((Double) row.get("l2_error") <= allowed && (Long) row.get("passes") > 1, row.toString());
        }
    }

    @Test
    void aFailureStaysInItsRowAndAFormulaStaysText() throws IOException {
        List<Map<?, ?>> rows = sweep(3, "--vary nonlinearity=sqrt(0.5-s),=1+1,-2*s");
        assertTrue(rows.get(0).get("failure").toString().contains("must be real"));
        assertEquals(
                1, err.lines().filter(line -> line.contains("must be real")).count(), err);
        assertEquals(2, err.lines().filter(line -> line.endsWith("failed")).count(), err);
        assertNull(rows.get(0).get("charge"));
        assertNull(rows.get(1).get("member"));
        assertNull(rows.get(2).get("failure"));
        assertEquals(rows.get(2).keySet(), rows.get(0).keySet());
        String csv = Files.readString(folder.resolve("rows.csv"));
        assertTrue(csv.contains("\n'=1+1,") && csv.contains("\n'-2*s,1,0.003,3,"), csv);
        assertTrue(
                csv.lines()
                        .findFirst()
                        .orElseThrow()
                        .endsWith(
                                "_im,vector_share,error_estimate,passes,rejected_steps,max_unknowns,charge_change,charge_rescaling,warning_kinds,method,charge_left,charge_right"),
                csv);
        assertEquals(rows, sweep(3, "--vary nonlinearity=sqrt(0.5-s),=1+1,-2*s"));
    }

    @Test
    void aSecondSweepDoesOnlyWhatIsMissing() throws IOException {
        List<Map<?, ?>> first = sweep(0, "--vary x0=1,2");
        Files.delete(folder.resolve("members/1/summary.json"));
        List<Map<?, ?>> second = sweep(0, "--vary x0=3,2,1");
        assertTrue(err.contains("1 of 3 members are finished"), err);
        assertEquals(List.of(2L, 1L, 0L), column(second, "member"));
        assertEquals(first.get(0), second.get(2));
        assertEquals(first.get(1).get("probes"), second.get(1).get("probes"));
    }

    @Test
    void overwriteReplacesAnotherSweepAndKeepsTheUsersFiles() throws IOException {
        sweep(0, "--vary x0=1,2,3");
        Path notes = Files.writeString(folder.resolve("members/1/notes.txt"), "mine");
        assertRefused("--overwrite", "--vary x0=1,2 --degree 1");
        assertEquals(List.of(200L), column(sweep(0, "--vary x0=1 --degree 1 --overwrite"), "unknowns"));
        assertEquals("mine", Files.readString(notes));
        assertFalse(Files.exists(folder.resolve("members/2")) || Files.exists(folder.resolve("cases/2")));
    }

    @Test
    void aMemberThatWasExtendedByHandIsNotTakenForItsRow() {
        sweep(0, "--vary x0=1");
        cldg(0, "resume DIR/members/0 --end 0.004");
        assertTrue(sweep(2, "--vary x0=1").get(0).get("failure").toString().contains("holds another case"));
    }

    @Test
    void aStudyOfFixedRunsLeavesASweepAloneEvenWithOverwrite() throws IOException {
        sweep(0, "--vary x0=1");
        String rows = Files.readString(folder.resolve("rows.json"));
        cldg(2, "converge soliton --cells 10,20 --overwrite --out DIR");
        assertTrue(err.contains("holds a sweep"), err);
        assertEquals(rows, Files.readString(folder.resolve("rows.json")));
    }

    @Test
    void aParameterHidesNoResult() {
        Map<?, ?> row = sweep(0, "--initial charge*sech(x) --vary charge=3").get(0);
        assertEquals(3L, row.get("varied_charge"));
        assertEquals(18, (Double) row.get("charge"), 1e-3);
    }

    @Test
    void badInputLeavesNothingBehind() throws IOException {
        assertRefused("NAME=VALUES", "--vary 1,2");
        assertRefused("empty value", "--vary x0=1,,2");
        assertRefused("twice", "--vary x0=1 --vary x0=2");
        assertRefused("the same run", "--vary x0=1,1");
        assertRefused("theta", "--vary thetta=1,0");
        assertRefused("both varied and set", "--vary end=1,2");
        assertRefused("need --slurm", "--vary x0=1 --time 10");
        assertRefused("as in 4G", "--vary x0=1 --slurm --memory lots");
        assertEquals(0, folder.toFile().list().length);
        Files.writeString(folder.resolve("rows.csv"), "mine");
        assertRefused("in the way", "--vary x0=1 --overwrite");
        Files.writeString(folder.resolve("cldg-sweep.json"), "{\"format\": 2}");
        assertRefused("use a newer cldg", "--vary x0=1");
    }
}
