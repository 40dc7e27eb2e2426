package org.cldg.io.result;

import io.jhdf.HdfFile;
import io.jhdf.WritableHdfFile;
import io.jhdf.api.WritableGroup;
import io.jhdf.exceptions.HdfException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.DoubleConsumer;

/** Datasets of the axis, t, NAME_re and NAME_im, a group of the invariants, one of any observables, and the case. */
final class Hdf5Export {
    private final Exported content;
    private final SnapshotReader snapshots;

    Hdf5Export(Exported content) {
        this.content = content;
        snapshots = content.snapshots();
    }

    void write(String caseText, Path file) throws IOException {
        boolean first = snapshots.kind().isPlain() && content.axis().equals("x");
        boolean third =
                !snapshots.kind().observed().isEmpty() || snapshots.kind().passesCharge();
        try (WritableHdfFile hdf = HdfFile.write(file)) {
            hdf.putAttribute("format", third ? 3 : first ? 1 : 2);
            hdf.putAttribute("cldg", Release.version());
            hdf.putDataset("case", caseText);
            StreamedDataset.Source axis = values -> content.rows().read(0, 0, (i, x, re, im) -> values.accept(x));
            StreamedDataset.put(hdf, content.axis(), axis, content.length());
            StreamedDataset.put(hdf, "t", this::emitTimes, snapshots.count());
            for (int field = 0; field < snapshots.kind().fields().size(); field++) {
                putPart(hdf, field, true);
                putPart(hdf, field, false);
            }
            WritableGroup invariants = hdf.putGroup("invariants");
            for (int column = 0; column < Invariants.columns(snapshots.kind()).size(); column++) {
                putInvariant(invariants, column);
            }
            List<String> names = snapshots.kind().observed();
            WritableGroup observed = names.isEmpty() ? invariants : hdf.putGroup("observed");
            for (String name : names) {
                StreamedDataset.put(
                        observed,
                        name,
                        values -> snapshots.readObserved((row, index) -> values.accept(row[1 + names.indexOf(name)])),
                        snapshots.count());
            }
        } catch (HdfException | UncheckedIOException e) {
            Throwable cause = e;
            while (cause.getCause() != null) {
                cause = cause.getCause();
            }
            throw new IOException(cause.getMessage(), e);
        }
    }

    private void emitTimes(DoubleConsumer values) throws IOException {
        for (int row = 0; row < snapshots.count(); row++) {
            values.accept(snapshots.time(row));
        }
    }

    private void putPart(WritableGroup group, int field, boolean real) {
        String name = snapshots.kind().fields().get(field) + (real ? "_re" : "_im");
        StreamedDataset.Source part = values -> {
            for (int row = 0; row < snapshots.count(); row++) {
                content.rows().read(row, field, (index, position, re, im) -> values.accept(real ? re : im));
            }
        };
        StreamedDataset.put(group, name, part, snapshots.count(), content.length());
    }

    private void putInvariant(WritableGroup group, int column) {
        StreamedDataset.Source series = values -> snapshots.readInvariants(
                (row, index) -> values.accept(row.values().get(column).doubleValue()));
        StreamedDataset.put(group, Invariants.columns(snapshots.kind()).get(column), series, snapshots.count());
    }
}
