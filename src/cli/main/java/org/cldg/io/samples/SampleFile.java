package org.cldg.io.samples;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.cldg.io.text.BadInputException;
import org.cldg.io.text.Texts;
import org.cldg.model.InvalidProblemException;
import org.cldg.model.Mesh;

/**
 * The contents of a file of numbers, as text or from NumPy. The contents, not the name, tell the format. Messages about
 * the file begin with {@code origin}.
 */
@SuppressWarnings("ArrayRecordComponent")
public record SampleFile(byte[] contents, String origin) {
    /** The first bytes of files that users may take for tables, and what to do about each. */
    private static final Map<String, String> OTHER_FORMATS = Map.of(
            "PK\3\4",
                    "a workbook or an archive (.xlsx, .ods, .npz); save the sheet as CSV, or the array with numpy.save",
            "\u00D0\u00CF\u0011\u00E0", "an Excel workbook; save the sheet as CSV",
            "MATLAB 5.0 MAT", "a MAT-file; save the numbers with writematrix",
            "MATLAB 7.3 MAT", "a MAT-file; save the numbers with writematrix",
            "\u0089HDF", "an HDF5 file; save the numbers as text or with numpy.save",
            "\u001F\u008B", "compressed; unpack it with gunzip");

    /** Reads samples of u from these columns, or with none named from those that the header suggests. */
    public Samples samples(List<Quantity> named, Consumer<String> warn) {
        return (named.isEmpty() ? ChoiceByHeader.of(columns(2), warn) : ColumnChoice.listed(columns(2), named, warn))
                .samples(warn);
    }

    /** Returns the mesh whose faces it lists, in one column or one row. */
    public Mesh faces() {
        Columns table = columns(1).upright(1).withoutCounter();
        if (table.all().size() > 1) {
            throw table.fault("there are " + table.all().size() + " columns; give one, of face positions");
        }
        Columns.Column faces = table.all().get(0);
        try {
            return Mesh.ofFaces(faces.re(table.risingOrder(faces)));
        } catch (InvalidProblemException e) {
            throw table.fault(String.valueOf(e.getMessage()));
        }
    }

    /** Returns its columns, for a caller who knows what they hold. The settings that an instrument wrote are set aside. */
    public NumberTable table() {
        if (isArray()) {
            return new NumberTable(NpyColumns.read(contents, origin), "");
        }
        DataBlock block = DataBlock.of(Texts.decode(contents, origin));
        return new NumberTable(TextColumns.read(block.table(), 2, origin), block.settings());
    }

    private Columns columns(int width) {
        return isArray()
                ? NpyColumns.read(contents, origin)
                : TextColumns.read(Texts.decode(contents, origin), width, origin);
    }

    /** Refuses what is neither an array nor text. */
    private boolean isArray() {
        String start = new String(contents, 0, Math.min(16, contents.length), StandardCharsets.ISO_8859_1);
        OTHER_FORMATS.forEach((magic, causeAndMend) -> {
            if (start.startsWith(magic)) {
                throw new BadInputException(origin + " is " + causeAndMend);
            }
        });
        return start.startsWith(NpyColumns.MAGIC);
    }
}
