package org.cldg.io.text;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** The one place where users' files are read and decoded. {@code origin} starts each message. */
public final class Texts {
    /** In a case or a table of numbers, a wrong guess among code pages can only change comments and names. */
    private static final Charset LEGACY = Charset.forName("windows-1252");

    private static final int SNIFFED_BYTES = 4096;

    private Texts() {}

    public static byte[] read(Path file, int maxMebibytes, String origin) {
        if (Files.isDirectory(file)) {
            throw new BadInputException(origin + ": " + file + " is a folder; give a file");
        }
        int limit = maxMebibytes << 20;
        try (InputStream in = Files.newInputStream(file)) {
            // A pipe has no size, so the read is bounded as well.
            boolean fits = Files.size(file) <= limit;
            byte[] bytes = in.readNBytes(fits ? limit : 0);
            if (!fits || in.read() >= 0) {
                throw new BadInputException(origin + ": " + file + " is larger than the limit of " + maxMebibytes
                        + " MiB; check that it is the right file, or make it smaller");
            }
            return bytes;
        } catch (NoSuchFileException e) {
            throw new BadInputException(
                    origin + ": there is no file " + file.toAbsolutePath().normalize() + "; check the path", e);
        } catch (IOException e) {
            String reason = e instanceof AccessDeniedException ? "permission denied" : e.getMessage();
            throw new BadInputException(
                    origin + ": cannot read " + file + " (" + reason + "); check the path and its permissions", e);
        }
    }

    /** Returns the text with line feeds for line ends, and without byte-order marks or DOS's end-of-file mark. */
    public static String decode(byte[] bytes, String origin) {
        Charset charset = unicodeForm(bytes);
        String text;
        try {
            text = charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
        } catch (CharacterCodingException e) {
            text = new String(bytes, charset.equals(StandardCharsets.UTF_8) ? LEGACY : charset).replace("ï»¿", "");
        }
        if (text.indexOf('\0') >= 0) {
            throw new BadInputException(origin + ": this is not a text file; save it as plain text in UTF-8");
        }
        String lines = text.replace("\uFEFF", "")
                .replace("\r\r\n", "\n")
                .replace("\r\n", "\n")
                .replace('\r', '\n');
        return lines.endsWith("\u001A") ? lines.substring(0, lines.length() - 1) : lines;
    }

    /** Goes by the byte-order mark, or else by where the zero bytes of ASCII characters fall. */
    private static Charset unicodeForm(byte[] bytes) {
        int[] zeros = new int[4];
        int length = Math.min(bytes.length, SNIFFED_BYTES);
        for (int at = 0; at < length; at++) {
            zeros[at % 4] += bytes[at] == 0 ? 1 : 0;
        }
        int most = length / 8;
        if (zeros[1] > most && zeros[2] > most) {
            return Charset.forName(zeros[0] > zeros[3] ? "UTF-32BE" : "UTF-32LE");
        }
        int mark = length < 2 ? 0 : (bytes[0] & 0xff) << 8 | (bytes[1] & 0xff);
        if (mark == 0xFFFE || (zeros[1] > most && zeros[3] > most)) {
            return StandardCharsets.UTF_16LE;
        }
        return mark == 0xFEFF || (zeros[0] > most && zeros[2] > most)
                ? StandardCharsets.UTF_16BE
                : StandardCharsets.UTF_8;
    }
}
