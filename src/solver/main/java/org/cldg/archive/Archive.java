package org.cldg.archive;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.cldg.model.Warning;
import org.cldg.model.Warning.Kind;
import org.jspecify.annotations.Nullable;

/**
 * Carries state to or from a stream. Each call takes a value and returns it when writing, and returns the stored one when
 * reading, so one method of a part does both and the two cannot disagree:
 *
 * <pre>{@code
 * archive.section("clock");
 * time = archive.number(time);
 * }</pre>
 *
 * <p>A section is its name, and then blocks that each follow their length, up to an empty one. An empty name ends the
 * archive. So nothing is held in memory, and nothing is read beyond the end. Numbers are big-endian. Formats from before
 * the sections have the same values in the same order, with nothing between them.
 *
 * <p>A new part adds a section and raises the version of its format. It reads the section only from that version on.
 */
@SuppressWarnings("ByteBufferBackingArray")
public final class Archive {
    private static final int BLOCK_BYTES = 1 << 16;

    private final @Nullable DataInputStream in;
    private final @Nullable DataOutputStream out;

    /** The version of the format. */
    public final int version;

    /** Null in a format with no sections. */
    private final @Nullable ByteBuffer block;

    private final ByteBuffer word = ByteBuffer.allocate(Long.BYTES);
    private String section = "";

    private Archive(@Nullable DataInputStream in, @Nullable DataOutputStream out, int version, boolean hasSections) {
        this.in = in;
        this.out = out;
        this.version = version;
        block = hasSections ? ByteBuffer.allocate(BLOCK_BYTES).limit(in == null ? BLOCK_BYTES : 0) : null;
    }

    /** Writes what {@code parts} stores. The stream is flushed and left open. */
    public static void write(OutputStream stream, int version, Consumer<Archive> parts) throws IOException {
        Archive archive = new Archive(null, new DataOutputStream(stream), version, true);
        try {
            parts.accept(archive);
            archive.section("");
        } catch (UncheckedIOException failed) {
            throw failed.getCause();
        }
        stream.flush();
    }

    /** Returns what {@code parts} makes of a stream, which is left just after the archive. */
    public static <T> T read(InputStream stream, int version, boolean hasSections, Function<Archive, T> parts)
            throws IOException {
        try {
            return parts.apply(new Archive(new DataInputStream(stream), null, version, hasSections));
        } catch (UncheckedIOException failed) {
            throw failed.getCause() instanceof EOFException
                    ? damaged("it ends too early").getCause()
                    : failed.getCause();
        }
    }

    /** Returns what {@code parts} stores, as an archive of its own. */
    public static byte[] toBytes(int version, Consumer<Archive> parts) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try {
            write(bytes, version, parts);
        } catch (IOException failed) {
            throw new UncheckedIOException(failed);
        }
        return bytes.toByteArray();
    }

    /** Inverts {@link #toBytes}. */
    public static <T> T fromBytes(byte[] bytes, int version, Function<Archive, T> parts) {
        try {
            return read(new ByteArrayInputStream(bytes), version, true, parts);
        } catch (IOException failed) {
            throw new UncheckedIOException(failed);
        }
    }

    public boolean isReading() {
        return in != null;
    }

    /** Ends the present section, and begins the next. */
    public void section(String name) {
        if (block == null) {
            return;
        }
        try {
            if (in != null) {
                require(
                        section.isEmpty() || (!block.hasRemaining() && in.readInt() == 0),
                        "its section '" + section + "' is too long");
                require(
                        in.readUTF().equals(name),
                        name.isEmpty() ? "it has too many sections" : "it lacks the section '" + name + "'");
            } else if (out != null) {
                if (block.position() > 0) {
                    nextBlock(block);
                }
                if (!section.isEmpty()) {
                    out.writeInt(0);
                }
                out.writeUTF(name);
            }
        } catch (IOException failed) {
            throw new UncheckedIOException(failed);
        }
        section = name;
    }

    /** Reads the end of the archive. A reader calls it while it can still free what it has made. */
    public void requireEnd() {
        section("");
    }

    private void nextBlock(ByteBuffer buffer) throws IOException {
        if (in != null) {
            int length = in.readInt();
            require(length > 0 && length <= BLOCK_BYTES, "its section '" + section + "' is too short");
            in.readFully(buffer.clear().limit(length).array(), 0, length);
        } else if (out != null) {
            out.writeInt(buffer.position());
            out.write(buffer.array(), 0, buffer.position());
            buffer.clear();
        }
    }

    /** Writes or fills a stretch of an array. */
    public void bytes(byte[] data, int from, int to) {
        try {
            if (block == null) {
                Objects.requireNonNull(in).readFully(data, from, to - from);
                return;
            }
            for (int at = from; at < to; ) {
                if (!block.hasRemaining()) {
                    nextBlock(block);
                }
                int count = Math.min(to - at, block.remaining());
                ByteBuffer unused = isReading() ? block.get(data, at, count) : block.put(data, at, count);
                at += count;
            }
        } catch (IOException failed) {
            throw new UncheckedIOException(failed);
        }
    }

    /** Passes over what an earlier version stored. */
    public void skip(long count) {
        byte[] dropped = new byte[(int) Math.min(count, BLOCK_BYTES)];
        for (long left = count; left > 0; left -= dropped.length) {
            bytes(dropped, 0, (int) Math.min(left, dropped.length));
        }
    }

    private long lowBytes(long value, int count) {
        bytes(word.putLong(0, value).array(), Long.BYTES - count, Long.BYTES);
        return word.getLong(0);
    }

    public boolean flag(boolean value) {
        return small(value ? 1 : 0) != 0;
    }

    /** Stores a number from 0 to 255. */
    public int small(int value) {
        return (int) lowBytes(value, 1) & 0xFF;
    }

    public int whole(int value) {
        return (int) lowBytes(value, Integer.BYTES);
    }

    public long count(long value) {
        return lowBytes(value, Long.BYTES);
    }

    public double number(double value) {
        return Double.longBitsToDouble(count(Double.doubleToLongBits(value)));
    }

    /** Writes or fills an array. */
    public void numbers(double[] values) {
        for (int i = 0; i < values.length; i++) {
            values[i] = number(values[i]);
        }
    }

    public String text(String value) {
        if (block == null) {
            try {
                return Objects.requireNonNull(in).readUTF();
            } catch (IOException failed) {
                throw new UncheckedIOException(failed);
            }
        }
        return new String(blob(value.getBytes(StandardCharsets.UTF_8)), StandardCharsets.UTF_8);
    }

    /** Stores bytes after their count. A damaged count meets the end of the section before it can fill the heap. */
    public byte[] blob(byte[] given) {
        int length = whole(given.length);
        require(length >= 0, "a text has no valid length");
        byte[] stored = isReading() ? new byte[0] : given;
        for (int at = 0, to; at < length; at = to) {
            to = (int) Math.min(length, 2L * at + BLOCK_BYTES);
            stored = stored.length < to ? Arrays.copyOf(stored, to) : stored;
            bytes(stored, at, to);
        }
        return stored;
    }

    /** Stores a constant by its name. */
    public <E extends Enum<E>> E name(E value) {
        return constant(value.getDeclaringClass(), text(value.name()));
    }

    /** Returns the constant of a name that was read. */
    public static <E extends Enum<E>> E constant(Class<E> type, String name) {
        try {
            return Enum.valueOf(type, name);
        } catch (IllegalArgumentException unknown) {
            throw damaged("it holds a name of no known meaning");
        }
    }

    /** Stores a list by its size and its items. When reading, {@code each} is given {@code blank}. */
    public <T> List<T> list(List<T> items, T blank, UnaryOperator<T> each) {
        List<T> stored = new ArrayList<>();
        for (int size = whole(items.size()); stored.size() < size; ) {
            stored.add(each.apply(isReading() ? blank : items.get(stored.size())));
        }
        return List.copyOf(stored);
    }

    /** Stores warnings. A format with no sections has only their texts. */
    public List<Warning> warnings(List<Warning> all) {
        section("warnings");
        return list(
                all,
                new Warning(Kind.UNKNOWN, ""),
                warning -> block == null
                        ? new Warning(Kind.UNKNOWN, text(""))
                        : new Warning(
                                name(warning.kind()),
                                number(warning.time()),
                                text(warning.text()),
                                named(warning.figures())));
    }

    /** Stores numbers with their names. */
    public Map<String, Double> named(Map<String, Double> numbers) {
        Map<String, Double> stored = new LinkedHashMap<>();
        list(List.copyOf(numbers.keySet()), "", key -> {
            stored.put(text(key), number(numbers.getOrDefault(key, Double.NaN)));
            return key;
        });
        return stored;
    }

    /** Refuses what has been read unless it is valid. */
    public void require(boolean valid, String fault) {
        if (isReading() && !valid) {
            throw damaged(fault);
        }
    }

    public static UncheckedIOException damaged(String fault) {
        return new UncheckedIOException(new IOException("the saved state is damaged: " + fault));
    }
}
