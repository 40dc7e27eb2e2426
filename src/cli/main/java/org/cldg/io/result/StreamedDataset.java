package org.cldg.io.result;

import io.jhdf.ObjectHeader;
import io.jhdf.WritableDatasetImpl;
import io.jhdf.api.WritableGroup;
import io.jhdf.object.message.DataLayoutMessage.ContiguousDataLayoutMessage;
import io.jhdf.object.message.DataSpace;
import io.jhdf.object.message.DataSpaceMessage;
import io.jhdf.object.message.DataTypeMessage;
import io.jhdf.object.message.FillValueMessage;
import io.jhdf.storage.HdfFileChannel;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleConsumer;

/**
 * A contiguous HDF5 vector or matrix of float64 that is never in memory. jHDF's own datasets take whole arrays; this one asks for
 * its values when the file is closed, and fails there with {@link UncheckedIOException}.
 */
final class StreamedDataset extends WritableDatasetImpl {
    private static final int BUFFER_BYTES = 1 << 16;

    /** Hands over all the values, row by row. */
    @FunctionalInterface
    interface Source {
        void emit(DoubleConsumer values) throws IOException;
    }

    private final long[] shape;
    private final Source source;

    private StreamedDataset(WritableGroup group, String name, long[] shape, Source source) {
        super(new double[1], name, group);
        this.shape = shape;
        this.source = source;
    }

    static void put(WritableGroup group, String name, Source source, long... shape) {
        group.putDataset(name, new StreamedDataset(group, name, shape, source));
    }

    @Override
    public long write(HdfFileChannel file, long position) {
        long bytes = Arrays.stream(shape).reduce(Double.BYTES, Math::multiplyExact);
        long start = position + header(position, 0, bytes).limit();
        file.write(header(position, start, bytes), position);
        file.position(start);
        FileChannel channel = file.getFileChannel();
        ByteBuffer buffer = ByteBuffer.allocate(BUFFER_BYTES).order(ByteOrder.nativeOrder());
        try {
            source.emit(value -> {
                if (!buffer.putDouble(value).hasRemaining()) {
                    drain(buffer, channel);
                }
            });
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        drain(buffer, channel);
        return start + bytes;
    }

    private ByteBuffer header(long position, long start, long bytes) {
        Object ofThisRank = shape.length == 1 ? new double[1] : new double[1][1];
        DataSpace space = DataSpace.modifyDimensions(DataSpace.fromObject(ofThisRank), shape);
        return new ObjectHeader.ObjectHeaderV2(
                        position,
                        List.of(
                                DataTypeMessage.create(getDataType()),
                                DataSpaceMessage.create(space),
                                FillValueMessage.NO_FILL,
                                ContiguousDataLayoutMessage.create(start, bytes)))
                .toBuffer();
    }

    private static void drain(ByteBuffer buffer, FileChannel channel) {
        buffer.flip();
        try {
            while (buffer.hasRemaining()) {
                channel.write(buffer);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        buffer.clear();
    }
}
