package org.cldg.archive;

import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * A stored format: an {@link Archive} after an ASCII tag and a version of four bytes.
 *
 * @param tag what it begins with
 * @param version the one that is written
 * @param firstWithSections the first version that has sections
 * @param foreign the complaint about a stream with another tag
 */
public record Format(String tag, int version, int firstWithSections, String foreign) {
    public void write(OutputStream stream, Consumer<Archive> parts) throws IOException {
        DataOutputStream out = new DataOutputStream(stream);
        out.writeBytes(tag);
        out.writeInt(version);
        Archive.write(stream, version, parts);
    }

    public <T> T read(InputStream stream, Function<Archive, T> parts) throws IOException {
        byte[] head = stream.readNBytes(tag.length() + Integer.BYTES);
        if (head.length < tag.length() + Integer.BYTES) {
            throw Archive.damaged("it ends too early").getCause();
        }
        if (!new String(head, StandardCharsets.ISO_8859_1).startsWith(tag)) {
            throw new IOException(foreign);
        }
        int found = ByteBuffer.wrap(head).getInt(tag.length());
        if (found < 1) {
            throw Archive.damaged("it has no valid format version").getCause();
        }
        if (found > version) {
            throw new IOException("the saved state has format version " + found + ", and this cldg reads up to version "
                    + version + "; use a newer cldg");
        }
        return Archive.read(stream, found, found >= firstWithSections, parts);
    }
}
