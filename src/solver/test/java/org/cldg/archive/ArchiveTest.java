package org.cldg.archive;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import org.cldg.model.Warning;
import org.cldg.model.Warning.Kind;
import org.junit.jupiter.api.Test;

class ArchiveTest {
    private static final Format FORMAT = new Format("TEST", 2, 1, "another format");
    private static final Warning WARNING =
            new Warning(Kind.EDGE, 1.5, "ω \0 😀 %s".repeat(20_000), Map.of("b", Double.NaN, "a", -0.0));

    /** A part that gains a section in version 2. */
    private static final class Part {
        double[] values = new double[20_000];
        List<Warning> warnings = List.of();
        long later = -1;

        Part store(Archive archive) {
            archive.section("values");
            archive.numbers(values);
            archive.section("nothing");
            warnings = archive.warnings(warnings);
            if (archive.version >= 2) {
                archive.section("later");
                later = archive.count(later);
            }
            return this;
        }
    }

    private static Part filled() {
        Part part = new Part();
        part.values = new Random(1).doubles(part.values.length).toArray();
        part.warnings = List.of(WARNING);
        part.later = Long.MIN_VALUE + 7;
        return part;
    }

    private static byte[] written(Format format, Consumer<Archive> parts) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        format.write(bytes, parts);
        return bytes.toByteArray();
    }

    private static Part read(InputStream in) throws IOException {
        return FORMAT.read(in, archive -> {
            Part part = new Part().store(archive);
            archive.requireEnd();
            return part;
        });
    }

    private static void assertRefused(String words, byte[] bytes) {
        String message = assertThrows(IOException.class, () -> read(new ByteArrayInputStream(bytes)))
                .getMessage();
        assertTrue(message.contains(words), message);
    }

    @Test
    void sectionsOfManyBlocksComeBackAndLeaveWhatFollows() throws IOException {
        byte[] bytes = written(FORMAT, filled()::store);
        InputStream followed = new ByteArrayInputStream(Arrays.copyOf(bytes, bytes.length + 3));
        Part part = read(followed);
        assertArrayEquals(filled().values, part.values);
        assertEquals(List.of(WARNING), part.warnings);
        assertEquals(filled().later, part.later);
        assertEquals(3, followed.available());
    }

    @Test
    void anEarlierVersionLacksOnlyTheNewSection() throws IOException {
        Part part = read(new ByteArrayInputStream(written(new Format("TEST", 1, 1, ""), filled()::store)));
        assertEquals(List.of(WARNING), part.warnings);
        assertEquals(-1, part.later);
    }

    @Test
    void aSectionThatDoesNotFitIsNamed() throws IOException {
        assertRefused("lacks the section 'values'", written(FORMAT, archive -> archive.section("other")));
        for (int length : new int[] {19_999, 20_001}) {
            Part part = new Part();
            part.values = new double[length];
            assertRefused(
                    "section 'values' is too " + (length < 20_000 ? "short" : "long"), written(FORMAT, part::store));
        }
        assertRefused("too many sections", written(FORMAT, archive -> {
            filled().store(archive);
            archive.section("more");
        }));
    }

    @Test
    void otherStreamsAreRefused() throws IOException {
        assertRefused("another format", written(new Format("ELSE", 2, 1, ""), filled()::store));
        assertRefused("use a newer cldg", written(new Format("TEST", 3, 1, ""), filled()::store));
        byte[] bytes = written(FORMAT, filled()::store);
        for (int length : new int[] {0, 5, 9, 30, 70_000, bytes.length - 1}) {
            assertRefused("ends too early", Arrays.copyOf(bytes, length));
        }
    }
}
