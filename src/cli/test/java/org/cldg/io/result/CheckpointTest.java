package org.cldg.io.result;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.DataInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.zip.CRC32C;
import org.cldg.io.text.BadInputException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CheckpointTest {
    @TempDir
    Path folder;

    private Path file;
    private byte[] good;

    @BeforeEach
    void writeOne() throws IOException {
        file = folder.resolve("checkpoint");
        Checkpoint.write(file, out -> out.writeUTF("the state"));
        good = Files.readAllBytes(file);
    }

    private String refusalOf(byte[] bytes) throws IOException {
        Files.write(file, bytes);
        String message = assertThrows(BadInputException.class, () -> Checkpoint.open(file))
                .getMessage();
        assertTrue(message.startsWith(file.toString()), message);
        return message;
    }

    @Test
    void contentLongerThanTheBuffersReadsBack() throws IOException {
        byte[] state = new byte[200_003];
        new Random(1).nextBytes(state);
        Checkpoint.write(file, out -> out.write(state));
        try (DataInputStream in = Checkpoint.open(file)) {
            assertArrayEquals(state, in.readNBytes(state.length));
        }
    }

    @Test
    void everyTruncationIsRefused() throws IOException {
        for (int length = 0; length < good.length; length++) {
            assertTrue(refusalOf(Arrays.copyOf(good, length)).contains("cut short"));
        }
    }

    @Test
    void everyFlippedBitIsRefused() throws IOException {
        for (int bit = 0; bit < 8 * good.length; bit++) {
            byte[] bytes = good.clone();
            bytes[bit / 8] ^= (byte) (1 << bit % 8);
            assertTrue(refusalOf(bytes).contains("corrupt"));
        }
    }

    @Test
    void aNewerVersionIsRefusedAsNewer() throws IOException {
        ByteBuffer bytes = ByteBuffer.wrap(good).putInt(8, Checkpoint.VERSION + 1);
        CRC32C checksum = new CRC32C();
        checksum.update(good, 0, good.length - 4);
        bytes.putInt(good.length - 4, (int) checksum.getValue());
        assertTrue(refusalOf(good).contains("use a newer cldg"));
    }

    @Test
    void aFullDiskLeavesTheOldCheckpointAndNoDraft() throws IOException {
        IOException failure = assertThrows(
                IOException.class,
                () -> Checkpoint.write(file, out -> {
                    out.write(new byte[300_000]);
                    throw new IOException("No space left on device");
                }));
        assertEquals("cannot write " + file + ": No space left on device", failure.getMessage());
        assertArrayEquals(good, Files.readAllBytes(file));
        assertArrayEquals(new String[] {"checkpoint"}, folder.toFile().list());
    }
}
