package org.cldg.io.input;

import static org.cldg.io.input.Fixtures.assertRefused;
import static org.cldg.io.input.Fixtures.load;
import static org.cldg.io.input.Fixtures.parse;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.cldg.model.Boundary;
import org.cldg.model.Complex;
import org.cldg.model.InvalidProblemException;
import org.cldg.model.Projection;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CaseTest {
    private static final String SMALLEST = "domain = [0, 4]\ncells = 4\ndt = 1e-3\nend = 5\nexact = \"x + i*t\"\n";

    @TempDir
    Path folder;

    @Test
    void defaultsAreThePapersEquationAndScheme() {
        Case c = parse(SMALLEST);
        assertEquals(
                List.of(2, 1.0, 1, Projection.L2, 0.0),
                List.of(
                        c.scheme.degree(),
                        c.scheme.theta(),
                        c.scheme.stages(),
                        c.prepareSolver().projection(),
                        c.start()));
        assertEquals(
                List.of(0.05, 512, 300.0, List.of()),
                List.of(c.output.every(), c.output.samples(), c.output.checkpointEvery(), c.output.probes()));
        assertEquals(Boundary.PERIODIC, c.mesh().boundary());
        assertTrue(c.mesh().isUniform());
        assertTrue(c.fields().get(0).equation.potential().isEmpty());
        assertEquals(
                2, c.fields().get(0).equation.nonlinearity().cubicStrength().orElseThrow());
        assertEquals(1, c.fields().get(0).equation.dispersion());
    }

    @Test
    void everyKeyIsRead() {
        Case c = parse(SMALLEST + """
                version = 1
                grading = "z^2"
                boundary = "Neumann"
                degree = 0
                theta = "1/4"
                stages = 6
                projection = "radau"
                start = 7
                dispersion = -0.5
                nonlinearity = 0
                potential = "a*x"
                probes = [0, "a/2"]
                every = 0.25
                samples = "2^5"
                checkpoint-every = 10
                [parameters]
                a = "2*abs(b)"
                b = "3i"
                """);
        assertEquals(
                List.of(0, 0.25, 6, Projection.RADAU),
                List.of(
                        c.scheme.degree(),
                        c.scheme.theta(),
                        c.scheme.stages(),
                        c.prepareSolver().projection()));
        assertEquals(
                List.of(0.25, 32, 10.0, List.of(0.0, 3.0)),
                List.of(c.output.every(), c.output.samples(), c.output.checkpointEvery(), c.output.probes()));
        assertEquals(List.of(1.0, 0.25), List.of(c.mesh().face(2), c.mesh(8).face(2)));
        assertEquals(Boundary.NEUMANN, c.mesh(8).boundary());
        assertEquals(-0.5, c.fields().get(0).equation.dispersion());
        assertEquals(12, c.fields().get(0).equation.potential().orElseThrow().at(2));
        assertEquals(new Complex(2, 7), c.initial().at(2));
        assertEquals(
                new Complex(1, 0),
                c.fields().get(0).exactGradient().orElseThrow().at(2, 3));
        assertEquals(List.of(), c.warnings());
        assertEquals(c.toToml(), parse(c.toToml()).toToml());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            degre = 3 | line 6: unknown key 'degre'; did you mean 'degree'?
            initial_file = "a" | did you mean 'initial-file'?
            degree = 16 | line 6, degree: the value is 16; give a whole number from 0 to 15
            degree = 2.5 | whole number
            degree = [2, 3] | line 6, degree: a list cannot stand here
            theta = 1.5 | from 0 to 1
            theta = nan | 'NaN' cannot stand here
            theta = "i" | is complex
            theta = 0,5 | decimals with a point
            theta = .5 | digit on both sides
            start = "1/0" | not finite
            start = -1e20 | line 3, dt: the run would take more than
            every = 0 | positive
            dt = 2 | remove one of the two
            boundary = "dirichelt" | did you mean 'dirichlet'?
            boundary = neumann | put double quotes
            boundary = “neumann” | straight quotes
            initial-file = "data\\pulse.csv" | write / for each
            initial-file = "data\\new.csv" | write / for each
            initial-file = "absent.csv" | line 6, initial-file: there is no file
            initial = "x"~initial-file = "a" | give only one of the two
            faces-file = "a" | line 1, domain: faces-file (a.toml, line 6
            initial = "sech(y)" | line 6, initial: unknown name 'y'
            potential = "sqrt(-1)*x" | line 6, potential: the formula is complex
            nonlinearity = "abs(w)^2" | as a table [fields.w]
            grading = "-z" | line 6, grading: the grading is
            grading = "sqrt(z - 1)" | line 6, grading: the grading must be real
            probes = [5] | outside the domain [0, 4]
            probes = ["1,5"] | is not one number
            [mesh] | the tables of a case
            [parameters]~probes = [1] | line 7, probes: 'probes' is a key, not a parameter; move the line above
            [parameters]~x = 1 | has its own meaning
            [parameters]~a-b = 1 | cannot name a parameter
            [parameters]~a = "b"~b = "a" | a needs b needs a
            novelty = 1~version = 4 | line 7, version: the case has format version 4
            """)
    void faultsNameTheLineKeyAndMend(String line, String message) {
        assertRefused(() -> parse(SMALLEST + Fixtures.lines(line)), "a.toml", message);
    }

    @Test
    void aFormulasFaultIsPointedAt() {
        assertRefused(
                () -> load("birth").with("initial", "1 + sehc(x)"),
                "--initial: ",
                "(column 5",
                "\n    1 + sehc(x)\n        ^");
    }

    @Test
    void whatIsMissingIsNamed() {
        assertRefused(() -> parse(SMALLEST.replace("end =", "# end =")), "'end' is missing", "end = 5");
        assertRefused(() -> parse(SMALLEST.replace("exact", "# exact")), "no initial data");
        assertRefused(() -> load("solitn"), "did you mean 'soliton'?");
        assertRefused(() -> load(folder), "is a folder");
        assertRefused(() -> parse("domain = " + "[".repeat(20_000)), "a.toml");
    }

    @Test
    void overridesReplaceAndRemove() {
        Case c = Case.load(
                "soliton", Map.of("cells", "1e3", "probes", "", "potential", "k*x"), Map.of("x0", "2", "k", "3"));
        assertEquals(1000, c.mesh().cells());
        assertEquals(List.of(), c.output.probes());
        assertEquals(1, c.initial().at(-2).re());
        assertEquals(
                8,
                c.with("k", "4")
                        .fields()
                        .get(0)
                        .equation
                        .potential()
                        .orElseThrow()
                        .at(2));
        assertEquals(6, c.fields().get(0).equation.potential().orElseThrow().at(2));
        assertRefused(() -> c.with("x00", "1"), "did you mean 'x0'?");
        assertRefused(() -> c.with("cels", "1"), "did you mean 'cells'?");
        assertRefused(() -> c.with("domain", "3,1"), "--domain: ", "the smaller first");
        assertRefused(() -> Case.load("soliton", Map.of(), Map.of("dt", "1")), "give --dt");
    }

    @Test
    void anUnusedParameterGetsAWarning() {
        assertEquals(
                List.of("a.toml, line 7, degre: no formula uses this parameter, so it has no effect"),
                parse(SMALLEST + "[parameters]\ndegre = 3").warnings());
    }

    @Test
    void theSolversComplaintsGetTheLineBehindThem() {
        InvalidProblemException complaint = new InvalidProblemException("initial", "NaN at 0");
        assertEquals(
                "a.toml, line 5, exact: NaN at 0",
                parse(SMALLEST).blame(complaint).getMessage());
    }

    @ParameterizedTest
    @CsvSource({
        "UTF-8, true",
        "UTF-16LE, true",
        "UTF-16BE, true",
        "UTF-16LE, false",
        "UTF-32LE, true",
        "windows-1252, false"
    })
    void filesSavedOnWindowsGiveTheSameCase(Charset charset, boolean marked) throws IOException {
        Files.writeString(Files.createDirectory(folder.resolve("data")).resolve("u.csv"), "0,1\n2,3\n4,1");
        String toml = "# Schrödinger\n" + SMALLEST + "initial-file = 'data\\u.csv'\n";
        Path file = Files.writeString(
                folder.resolve("Win.TOML"), (marked ? "\uFEFF" : "") + toml.replace("\n", "\r\n"), charset);
        assertEquals("Win", load(file).name());
        assertEquals(3, load(file).initial().at(2).re());
    }

    @Test
    void aStoredCaseRerunsWithoutItsOriginalFiles() throws IOException {
        Path samples = Files.writeString(folder.resolve("u.csv"), "0,1\n2,3\n4,1");
        Path faces = Files.writeString(folder.resolve("f.dat"), "0\n1\n4");
        Case original = load("birth")
                .with(Map.of(
                        "initial-file",
                        samples.toString(),
                        "faces-file",
                        faces.toString(),
                        "probes",
                        "[.5, \"λ\"]",
                        "λ",
                        "+01"));
        Files.writeString(samples, "0,1\n2,7\n4,1");
        Files.delete(faces);
        Path stored = Files.createDirectory(folder.resolve("stored"));
        original.writeTo(stored);
        Case copy = load(stored.resolve("case.toml"));
        assertEquals(original.fingerprint(), copy.fingerprint());
        assertEquals(
                List.of(3.0, 1.0, List.of(0.5, 1.0)),
                List.of(copy.initial().at(2).re(), copy.mesh().face(1), copy.output.probes()));
        assertNotEquals(
                copy.fingerprint(),
                copy.with("initial-file", samples.toString()).fingerprint());
        assertRefused(() -> copy.mesh(8), "fixes the mesh at 2 cells");
    }

    @Test
    void theFingerprintFollowsTheNumbersOnly() {
        Case c = load("soliton");
        assertEquals(
                c.fingerprint(),
                c.with(Map.of("dt", "1e-3", "theta", "1.0", "checkpoint-every", "1"))
                        .fingerprint());
        for (String name :
                List.of("x0", "cells", "degree", "stages", "end", "dt", "dispersion", "potential", "samples")) {
            assertNotEquals(c.fingerprint(), c.with(name, "3").fingerprint(), name);
        }
        assertEquals(c.fingerprint("end", "every"), c.with("end", "50").fingerprint("end", "every"));
    }

    @Test
    void anOversizedFileIsRefusedUnread() throws IOException {
        Path file = Files.write(folder.resolve("large.toml"), new byte[(1 << 20) + 1]);
        assertRefused(() -> load(file), "limit of 1 MiB");
    }
}
