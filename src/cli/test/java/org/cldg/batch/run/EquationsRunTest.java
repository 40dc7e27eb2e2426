package org.cldg.batch.run;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.jhdf.HdfFile;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.cldg.SolverException;
import org.cldg.cli.Main;
import org.cldg.io.input.Case;
import org.cldg.io.result.Export;
import org.cldg.io.result.Json;
import org.cldg.io.result.Summary;
import org.cldg.io.text.BadInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Loss, sources and several fields, from the case file to the result folder. */
class EquationsRunTest {
    private static final String PAIR = """
            domain = [-15, 15]
            cells = 30
            degree = 7
            stages = 2
            dt = 0.02
            end = 0.4
            probes = [0.3]
            nonlinearity = "2*(abs(u)^2 + abs(v)^2)"
            [fields.u]
            source = "-1.5*v"
            exact = "cos(1.5*t)*sech(x)*exp(i*t)"
            [fields.v]
            source = "-1.5*u"
            exact = "i*sin(1.5*t)*sech(x)*exp(i*t)"
            """;

    private static final String ONE = """
            domain = [-15, 15]
            cells = 30
            degree = 5
            dt = 0.01
            end = 0.1
            initial = "sech(x)"
            """;

    @TempDir
    Path dir;

    private Case load(String text, String... values) throws IOException {
        Map<String, String> assigned = new HashMap<>();
        for (String value : values) {
            assigned.put(value.substring(0, value.indexOf('=')), value.substring(value.indexOf('=') + 1));
        }
        return Case.load(Files.writeString(dir.resolve("case.toml"), text).toString(), Map.of(), Map.of(), assigned);
    }

    private Summary run(Case problem, String folder) throws IOException {
        return new CaseRun(problem).figures(false).start(dir.resolve(folder), true);
    }

    private int cldg(StringWriter out, String... args) {
        return Main.execute(new PrintWriter(out), new PrintWriter(new StringWriter()), args);
    }

    @Test
    void eachFieldHasItsSummarySnapshotsFiguresAndExports() throws IOException {
        Path out = dir.resolve("out");
        Summary summary = new CaseRun(load(PAIR)).start(out, false);
        assertEquals(summary, Summary.read(out.resolve("summary.json")));
        assertEquals(List.of(), summary.warnings());
        assertEquals(480, summary.unknowns());
        assertEquals(2 * Math.pow(Math.sin(0.6), 2), summary.named().get(1).charge(), 1e-6);
        assertEquals(0, summary.totalError(), 1e-5);
        for (String unknown : List.of("l2_error", "charge_drift", "energy", "energy_drift")) {
            assertNull(summary.toMap().get(unknown), unknown);
        }
        for (String file : List.of("u.npy", "v.npy", "profiles-v.png", "space-time-u.png")) {
            assertTrue(Files.size(out.resolve(file)) > 0, file);
        }
        List<String> lines = Files.readAllLines(Export.CSV.snapshots(out, null));
        assertEquals("field,time,x,re,im", lines.get(0));
        assertTrue(lines.get(lines.size() - 1).startsWith("v,0.4,15.0,"));
        try (HdfFile hdf = new HdfFile(Export.HDF5.snapshots(out, null))) {
            double[][] im = (double[][]) hdf.getDatasetByPath("v_im").getData();
            assertEquals(Math.sin(0.6) * Math.cos(0.4), im[im.length - 1][256], 1e-3);
        }
    }

    @Test
    void aRunOfTwoFieldsResumesWithTheSameBits() throws IOException {
        run(load(PAIR, "every=0.1"), "whole");
        run(load(PAIR, "every=0.1", "end=0.2"), "parts");
        Path parts = dir.resolve("parts");
        new CaseRun(CaseRun.caseIn(parts, Map.of("end", "0.4"))).figures(false).resume(parts);
        assertEquals(-1, Files.mismatch(dir.resolve("whole/v.npy"), parts.resolve("v.npy")));
    }

    @Test
    void fieldsWorkWithAToleranceInSweepsAndInStudies() throws IOException {
        assertEquals(
                0, run(load(PAIR, "cells=", "dt=", "tolerance=1e-4"), "free").totalError(), 1e-4);
        String file = dir.resolve("case.toml").toString();
        assertEquals(
                0,
                cldg(
                        new StringWriter(),
                        "sweep",
                        file,
                        "--vary",
                        "v.dispersion=1,2",
                        "--out",
                        dir.resolve("sweep").toString()));
        List<String> rows = Files.readAllLines(dir.resolve("sweep/rows.csv"));
        assertTrue(rows.get(0).startsWith("v.dispersion,") && rows.get(0).contains(",v.charge,"), rows.get(0));
        StringWriter json = new StringWriter();
        assertEquals(
                0,
                cldg(
                        json,
                        "converge",
                        file,
                        "--degree",
                        "2",
                        "--cells",
                        "120,240",
                        "--projection",
                        "radau",
                        "--json",
                        "--out",
                        dir.resolve("study").toString()));
        Map<?, ?> last = (Map<?, ?>) ((List<?>) Json.parse(json.toString()).get("rows")).get(1);
        assertEquals(3, (Double) last.get("order"), 0.4);
    }

    @Test
    void aFieldKeepsItsOwnDataFile() throws IOException {
        Files.writeString(dir.resolve("v.csv"), "x,re,im\n-15,1,0\n-5,1,0\n5,1,0\n15,1,0\n");
        Case problem = load(ONE + "[fields.u]\n[fields.v]\ninitial-file = \"v.csv\"\n");
        assertEquals(30, run(problem, "out").named().get(1).charge(), 1e-9);
        assertEquals(
                problem.fingerprint(),
                CaseRun.caseIn(dir.resolve("out"), Map.of()).fingerprint());
    }

    @Test
    void theLayerThatTheEdgeWarningShowsAbsorbsThePulse() throws IOException {
        String[] flight = {"initial=sech(x)*exp(2i*x)", "domain=-30,30", "cells=100", "stages=2", "end=14"};
        String warning = run(load(ONE, flight), "out").warnings().get(0);
        Summary absorbed = run(load(ONE + warning.substring(warning.indexOf("potential = ")), flight), "out");
        assertEquals(List.of(), absorbed.warnings());
        assertEquals(-2, absorbed.chargeChange(), 0.02);
        assertEquals(Double.NaN, absorbed.chargeDrift());
    }

    @Test
    void gainThatOverflowsExitsWithThreeAndKeepsItsState() throws IOException {
        load(ONE + "potential = \"50i\"\nnonlinearity = 0");
        assertEquals(
                3,
                cldg(
                        new StringWriter(),
                        "run",
                        dir.resolve("case.toml").toString(),
                        "--end",
                        "9",
                        "--out",
                        dir.resolve("out").toString()));
        assertEquals(3.6, Summary.read(dir.resolve("out/summary.json")).time(), 0.2);
    }

    @Test
    void aRealFormulaThatTurnsComplexStopsTheRun() throws IOException {
        Case problem = load(ONE, "potential=sqrt(0.05 - t)*sech(x)");
        assertTrue(assertThrows(SolverException.class, () -> run(problem, "out"))
                .getMessage()
                .contains("the potential must be real"));
    }

    @Test
    void parametersNamedLikeNewKeysOrFieldsWin() throws IOException {
        Case old = load(
                ONE
                        + "nonlinearity = \"u*s\"\npotential = \"v*x + source + conserve\"\n[parameters]\nu = 3\nv = 0.1\nsource = 1\nconserve = 0\n",
                "source=2");
        assertEquals(
                run(load(ONE, "nonlinearity=3*s", "potential=0.1*x + 2"), "new").energy(),
                run(old, "old").energy());
        assertTrue(old.toToml().startsWith("version = 1\n"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            nonlinearity = "abs(w)^2"                  | unknown name 'w'
            potential = "abs(u)"                       | give a formula in x and t
            potential = "sqrt(-1)"                     | does not say so
            dispersion = "1 + 0.1i"                    | backward diffusion
            dispersion = "sqrt(-1)"                    | is complex
            conserve = "momentum"                      | cannot be conserved
            conserve = "energy";potential = "x*t"      | drop conserve
            conserve = "energy";tolerance = 1e-6       | only on a given mesh
            conserve = "energy";[fields.u];[fields.v]  | needs one field
            [fields.sin]                               | 'sin' is taken by a function
            [fields.s]                                 | 's' is taken
            [fields.T]                                 | the file t.npy
            [fields.dt]                                | taken by a key
            [fields.a];[parameters];a = 1              | taken by a parameter
            [fields.a];[fields.A]                      | another field
            [fields."../a"]                            | cannot name a field
            [fields.a];cells = 3                       | holds for the whole case
            [fields.a];sorce = 3                       | did you mean 'source'
            [fields]                                   | there is no field
            [fields];a = 1                             | a field is a table
            [fields.a];[fields.b];[fields.c];[fields.d];[fields.f];[fields.g];[fields.h];[fields.j];[fields.k] | at most 8
            """)
    void badInputIsRefusedWithItsCause(String lines, String cause) {
        String message = assertThrows(BadInputException.class, () -> run(load(ONE + lines.replace(';', '\n')), "out"))
                .getMessage();
        assertTrue(message.contains(cause), message);
        assertFalse(Files.exists(dir.resolve("out")));
    }

    @Test
    void anUnknownFieldInAFlagIsRefused() {
        assertTrue(assertThrows(BadInputException.class, () -> load(PAIR, "w.source=1"))
                .getMessage()
                .contains("its fields are u, v"));
    }
}
