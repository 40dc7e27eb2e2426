package org.cldg.io.input;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.lifecycle.AfterProperty;
import net.jqwik.api.lifecycle.BeforeProperty;
import org.cldg.io.samples.SampledProfile;
import org.cldg.io.samples.Samples;
import org.cldg.io.text.BadInputException;
import org.cldg.io.text.Setting;
import org.cldg.model.Mesh;
import org.cldg.model.Profile;

/** Good files with a few random edits are either read or refused with a clean message. */
class MalformedInputTest {
    private static final List<String> SCRAPS = List.of(
            "",
            "",
            "\n",
            "\r",
            "\t",
            " ",
            "\"",
            "'",
            "\\",
            "[",
            "]",
            "{",
            "(",
            ")",
            "=",
            ",",
            ";",
            ".",
            "#",
            "-",
            "+",
            "0",
            "9",
            "e",
            "i",
            "x",
            "nan",
            "inf",
            "true",
            "1e308",
            "1e-320",
            "1979-05-27",
            "\0",
            "\u00FF",
            "\u001B",
            "[parameters]\n");

    private Path file;

    @BeforeProperty
    void createFile() throws IOException {
        file = Files.createTempFile("cldg", ".dat");
    }

    @AfterProperty
    void deleteFile() throws IOException {
        Files.delete(file);
    }

    private void writeDamaged(byte[] good, Random random) throws IOException {
        StringBuilder text = new StringBuilder(new String(good, StandardCharsets.ISO_8859_1));
        for (int edits = 1 + random.nextInt(3); edits > 0 && !text.isEmpty(); edits--) {
            int at = random.nextInt(text.length());
            text.replace(
                    at,
                    at + (random.nextInt(20) == 0 ? text.length() : random.nextInt(3)),
                    SCRAPS.get(random.nextInt(SCRAPS.size())));
        }
        // Truncating a file makes some file systems wait for the disk.
        Files.delete(file);
        Files.writeString(file, text, StandardCharsets.ISO_8859_1);
    }

    private void assertClean(BadInputException e) {
        String message = e.getMessage();
        assertTrue(message.contains(file.getFileName().toString()) && message.contains("; "), message);
        assertFalse(message.contains("Exception") || message.contains("\u001B"), message);
    }

    @Property(seed = "1", tries = 300)
    void cases(@ForAll Random random) throws IOException {
        String name = Examples.names().get(random.nextInt(Examples.names().size()));
        writeDamaged(Examples.text(name).replaceAll("#.*\n", "").getBytes(StandardCharsets.UTF_8), random);
        Case problem;
        try {
            problem = Fixtures.load(file);
        } catch (BadInputException e) {
            assertClean(e);
            return;
        }
        assertEquals(problem.fingerprint(), Fixtures.parse(problem.toToml()).fingerprint());
    }

    @Property(seed = "2", tries = 600)
    void samplesAndFaces(@ForAll Random random) throws IOException {
        List<byte[]> good = List.of(
                "x,re,im\n-1,0,1\n0,1.5,2\n0.5,1,1e-3\n1,0,1\n".getBytes(StandardCharsets.UTF_8),
                "t (ps) I phi\nps W deg\n-1 0 1\n0 1.5 2\n1 -1e-3 1\n".getBytes(StandardCharsets.UTF_8),
                "Title\n-1;1+2i\n0,5;3\n1;1+2i\n".getBytes(StandardCharsets.UTF_16),
                "-1\n0\n0.5\n1\n".getBytes(StandardCharsets.UTF_8),
                Files.readAllBytes(Fixtures.resource("samples/savetxt-complex.txt")),
                Files.readAllBytes(Fixtures.resource("samples/complex-columns.npy")));
        writeDamaged(good.get(random.nextInt(good.size())), random);
        Setting setting = new Setting(file.toString(), file.toString());
        DataFile data = new DataFile(setting, Path.of(""));
        try {
            Samples samples = data.samples();
            Profile u = SampledProfile.of(samples, Mesh.uniform(-1, 1, 4), setting, warning -> {});
            assertTrue(samples.x()[0] < samples.x()[1]);
            u.at(0.3);
        } catch (BadInputException e) {
            assertClean(e);
        }
        try {
            assertTrue(data.mesh().width(0) > 0);
        } catch (BadInputException e) {
            assertClean(e);
        }
    }
}
