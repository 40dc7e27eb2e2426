package org.cldg.io.samples;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.cldg.io.text.BadInputException;

/** Reads NumPy's .npy format, versions 1 to 3: an array of one or two dimensions, of integers, reals or complex. */
public final class NpyColumns {
    public static final String MAGIC = "\u0093NUMPY";

    private static final Pattern TYPE =
            Pattern.compile("['\"]descr['\"] *: *['\"]([<>|=])([iu][1248]|f[48]|c8|c16)['\"]");
    private static final Pattern ORDER = Pattern.compile("['\"]fortran_order['\"] *: *(True|False)");
    private static final Pattern SHAPE =
            Pattern.compile("['\"]shape['\"] *: *\\( *(\\d{1,9})L? *, *(?:(\\d{1,9})L? *,? *)?\\)");
    private static final String DAMAGED = "the file is cut short or damaged; save it again with numpy.save";

    /** No reader has a use for a table that is this large both ways. */
    private static final int MAX_COLUMNS = 64;

    private final ByteBuffer data;
    private final char kind;
    private final int size;
    private final int partSize;

    private NpyColumns(ByteBuffer data, String type) {
        this.data = data;
        this.kind = type.charAt(0);
        this.size = Integer.parseInt(type.substring(1));
        this.partSize = kind == 'c' ? size / 2 : size;
    }

    static Columns read(byte[] bytes, String origin) {
        ByteBuffer buffer = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        String header = header(buffer, origin);
        Matcher type =
                find(TYPE, header, origin, "the array does not hold plain numbers; save it as float64 or complex128");
        Matcher shape = find(SHAPE, header, origin, "the array has neither one nor two dimensions; save a table");
        boolean byColumns = find(ORDER, header, origin, DAMAGED).group(1).equals("True");
        int rows = Integer.parseInt(shape.group(1));
        int columns = shape.group(2) == null ? 1 : Integer.parseInt(shape.group(2));
        ByteOrder order = type.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
        NpyColumns array = new NpyColumns(buffer.slice().order(order), type.group(2));
        if ((double) rows * columns * array.size != buffer.remaining()) {
            throw new BadInputException(origin + ": " + DAMAGED + ", as one array");
        }
        if (Math.min(rows, columns) == 0 || Math.min(rows, columns) > MAX_COLUMNS) {
            throw new BadInputException(origin + ": the array has the shape (" + rows + ", " + columns
                    + "); save one row for each position, as numpy.column_stack([x, u]) gives for one u");
        }
        int rowStride = byColumns ? 1 : columns;
        int columnStride = byColumns ? rows : 1;
        // The samples lie along the longer side, unless they are too few to tell.
        return columns > Math.max(3, rows)
                ? array.table(columns, rows, columnStride, rowStride, origin)
                : array.table(rows, columns, rowStride, columnStride, origin);
    }

    /** Leaves the buffer at the data. */
    private static String header(ByteBuffer buffer, String origin) {
        if (buffer.limit() < 12) {
            throw new BadInputException(origin + ": " + DAMAGED);
        }
        int version = buffer.get(MAGIC.length());
        if (version < 1 || version > 3) {
            throw new BadInputException(
                    origin + ": .npy format version " + version + " is not known; save the numbers as text");
        }
        buffer.position(MAGIC.length() + 2);
        int length = version == 1 ? Short.toUnsignedInt(buffer.getShort()) : buffer.getInt();
        if (length < 0 || length > buffer.remaining()) {
            throw new BadInputException(origin + ": " + DAMAGED);
        }
        byte[] header = new byte[length];
        buffer.get(header);
        return new String(header, StandardCharsets.ISO_8859_1);
    }

    private static Matcher find(Pattern pattern, String header, String origin, String causeAndMend) {
        Matcher matcher = pattern.matcher(header);
        if (!matcher.find()) {
            throw new BadInputException(origin + ": " + causeAndMend);
        }
        return matcher;
    }

    private Columns table(int rows, int width, int rowStride, int columnStride, String origin) {
        List<Columns.Column> columns = new ArrayList<>();
        for (int column = 0; column < width; column++) {
            double[] re = new double[rows];
            double[] im = new double[kind == 'c' ? rows : 0];
            for (int row = 0; row < rows; row++) {
                int at = (row * rowStride + column * columnStride) * size;
                re[row] = finite(at, row, origin);
                if (kind == 'c') {
                    im[row] = finite(at + partSize, row, origin);
                }
            }
            columns.add(new Columns.Column(Heading.NONE, re, im));
        }
        return new Columns(origin, columns, Columns.Clues.NONE, row -> "index " + row);
    }

    private double finite(int at, int row, String origin) {
        double value =
                kind == 'f' || kind == 'c' ? (partSize == 4 ? data.getFloat(at) : data.getDouble(at)) : whole(at);
        if (!Double.isFinite(value)) {
            throw new BadInputException(origin + ", index " + row + ": a value is " + value + "; correct or remove it");
        }
        return value;
    }

    private double whole(int at) {
        long signed = switch (size) {
            case 1 -> data.get(at);
            case 2 -> data.getShort(at);
            case 4 -> data.getInt(at);
            default -> data.getLong(at);
        };
        return (double) signed + (kind == 'u' && signed < 0 ? Math.scalb(1.0, 8 * size) : 0);
    }
}
