package org.cldg.fourier.grid;

import static org.cldg.storage.Layout.LANES;
import static org.cldg.storage.Layout.SLOT;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.cldg.fourier.kernel.Pack;
import org.cldg.fourier.kernel.Unpack;
import org.cldg.model.Complex;
import org.cldg.model.InvalidProblemException;
import org.cldg.model.Mesh;
import org.cldg.model.Profile;
import org.cldg.parallel.Team;
import org.cldg.problem.Settings;
import org.cldg.simd.Dispatcher;
import org.cldg.storage.Layout;
import org.cldg.storage.Slots;
import org.cldg.storage.Tile;
import org.jspecify.annotations.Nullable;

/**
 * Equally spaced points from the left end of a ring, and the threads that work on them. A field has a place for each point, or for each
 * wave. A real table is packed, with an array for each chunk of places, as a caller's function expects it.
 *
 * <p>If the points do not fill whole rows, a field holds several copies of them, and only some of its places hold waves.
 */
public final class PointGrid implements AutoCloseable {
    /** The most places in a chunk. */
    public static final int CHUNK = 1024;

    /** The number of a place that holds no wave. */
    public static final int NO_WAVE = Integer.MIN_VALUE;

    /** With less for each thread, the data costs more to move between their caches than they gain. */
    private static final int PLACES_PER_THREAD = 1 << 14;

    /** Rows after a field. They set neighbours apart within a page, since a load waits for any store to the same place in one. */
    static final int PADDING = 11;

    /** Nobody may write to these. They serve any chunk: as a field, and as a table. */
    public static final Slots ZEROS = Slots.overTile(CHUNK / LANES);

    private static final Slots ONES = Slots.overTile(CHUNK / LANES);

    static {
        for (int place = 0; place < CHUNK; place++) {
            ONES.values[index(place)] = 1;
        }
    }

    public final int points;
    public final int places;
    public final double length;
    public final Mesh mesh;
    public final Dispatcher dispatcher;
    public final FourierTransform transform;
    public final Pack pack;
    public final Unpack unpack;
    public final GridAlgebra algebra;

    /** The factors that make the forward transform give amplitudes: 1 / places, or 0 where there is no wave. */
    public final Slots scale;

    private final Team team;
    private final Tile[] chunks;
    private final int[] residues;

    private Slots @Nullable [] wavenumbers;

    public PointGrid(Settings settings, int points, Dispatcher dispatcher) {
        this.points = points;
        this.dispatcher = dispatcher;
        places = (int) GridSizes.places(points);
        length = settings.length();
        mesh = Mesh.uniform(settings.mesh().left(), settings.mesh().right(), points);
        chunks = new Tile[(places - 1) / CHUNK + 1];
        Arrays.setAll(chunks, n -> new Tile(n * CHUNK / LANES, 0, Math.min(CHUNK, places - n * CHUNK) / LANES));
        TransformPlan plan = TransformPlan.of(places / LANES);
        residues = plan.residues;
        int wanted = places / PLACES_PER_THREAD;
        team = new Team(wanted > 1 ? Math.min(settings.mostThreads(), wanted) : 1, settings.pool());
        transform = new FourierTransform(plan, dispatcher, team);
        pack = new Pack(dispatcher);
        unpack = new Unpack(dispatcher);
        algebra = new GridAlgebra(this);
        scale = newField();
        for (int place = 0; place < places; place++) {
            scale.values[index(place)] = wave(place) == NO_WAVE ? 0 : 1.0 / places;
        }
    }

    /** Returns where the real part of a place is in a field. The imaginary part is {@link Layout#LANES} further. */
    public static int index(int place) {
        return Layout.ORIGIN + (place >> 3) * SLOT + (place & 7);
    }

    /** Returns the entry of a table. */
    public static double at(Slots[] table, int place) {
        return table[place / CHUNK].values[place % CHUNK];
    }

    /** Returns the squared modulus at a place. */
    public static double density(Slots field, int place) {
        double re = field.values[index(place)];
        double im = field.values[index(place) + LANES];
        return re * re + im * im;
    }

    /** Returns the position of a place, on the grid moved by a share of its spacing. */
    public double position(int place, double shift) {
        return mesh.face(place < points ? place : place % points) + shift * length / points;
    }

    /** Returns the number n of the wave at a place, with k = 2πn / length and −points ≤ 2n &lt; points, or {@link #NO_WAVE}. */
    public int wave(int place) {
        int number = residues[place >> 3] + (place & 7) * residues.length;
        int signed = number < places / 2 ? number : number - places;
        return places == points ? signed : signed % (places / points) == 0 ? signed / (places / points) : NO_WAVE;
    }

    /** Returns k at a place, or 0 if it holds no wave. */
    public double wavenumber(int place) {
        int wave = wave(place);
        return wave == NO_WAVE ? 0 : 2 * Math.PI / length * wave;
    }

    /** Returns the largest |k|. */
    public double reach() {
        return Math.PI * points / length;
    }

    public int chunks() {
        return chunks.length;
    }

    public Tile chunk(int chunk) {
        return chunks[chunk];
    }

    /** Returns the places in a chunk. */
    public int count(int chunk) {
        return chunks[chunk].rows() * LANES;
    }

    public int threads() {
        return team.size;
    }

    /** Runs a task on each chunk. */
    public void forEachChunk(Team.Task task) {
        team.run(chunks.length, task);
    }

    public Slots newField() {
        return Slots.overMesh(places / LANES + PADDING, 1);
    }

    public Slots[] newFields(int count) {
        Slots[] fields = new Slots[count];
        Arrays.setAll(fields, field -> newField());
        return fields;
    }

    /** Returns room for the packed numbers of any one chunk. */
    public Slots newPart() {
        return Slots.ofArguments((Math.min(CHUNK, places) + SLOT - 1) / SLOT);
    }

    /** Returns a zeroed table. */
    public Slots[] newTable() {
        Slots[] table = new Slots[chunks.length];
        Arrays.setAll(table, chunk -> newPart());
        return table;
    }

    /** Returns the table of a function of the place. */
    public Slots[] table(IntToDoubleFunction byPlace) {
        Slots[] table = newTable();
        for (int place = 0; place < places; place++) {
            table[place / CHUNK].values[place % CHUNK] = byPlace.applyAsDouble(place);
        }
        return table;
    }

    /** Writes the values of a function at the coordinate of each place, which a table holds. */
    public void sample(Profile function, Slots[] coordinates, Slots field) {
        forEachChunk((chunk, worker) -> {
            Slots re = newPart();
            Slots im = newPart();
            function.sample(coordinates[chunk].values, re.values, im.values, count(chunk));
            pack.apply(chunks[chunk], re, im, field);
        });
    }

    /** Returns the limit of a function where it has no value, as sin(x)/x at 0: the points of a grid are often round numbers. */
    public Complex beside(Profile function, double x, String key) {
        double step = 1e-8 * length / points + 4 * Math.ulp(x);
        Complex right = function.at(x + step);
        Complex mean =
                x == mesh.left() ? right : right.plus(function.at(x - step)).times(0.5);
        if (!(right.minus(function.at(x + 2 * step)).abs() <= 1e-3 * (1 + right.abs()))
                || !Double.isFinite(mean.abs())) {
            throw new InvalidProblemException(
                    key, "the function is not finite at x = " + x + "; make it finite on the whole domain");
        }
        return mean;
    }

    /** Replaces each value by the integral of all. */
    public void spreadIntegral(Slots field) {
        for (int part = 0; part <= LANES; part += LANES) {
            double sum = 0;
            for (int place = 0; place < places; place++) {
                sum += field.values[index(place) + part];
            }
            for (int row = 0; row < places / LANES; row++) {
                int at = index(row * LANES) + part;
                Arrays.fill(field.values, at, at + LANES, sum / places * length);
            }
        }
    }

    /** Copies a field to one slot of each row of a table with several. */
    public void writeSlot(Slots field, Slots table, int slot, int slots) {
        for (int row = 0; row < places / LANES; row++) {
            System.arraycopy(
                    field.values,
                    Layout.ORIGIN + row * SLOT,
                    table.values,
                    Layout.ORIGIN + (row * slots + slot) * SLOT,
                    SLOT);
        }
    }

    /** Copies the first slot of each such row to a field. */
    public void readSlot(Slots table, int slots, Slots field) {
        for (int row = 0; row < places / LANES; row++) {
            System.arraycopy(
                    table.values, Layout.ORIGIN + row * slots * SLOT, field.values, Layout.ORIGIN + row * SLOT, SLOT);
        }
    }

    /** Returns whether some factors of the waves keep a real field real, but for the shortest wave. */
    public boolean keepsReal(Slots factors) {
        double[] re = new double[points];
        double[] im = new double[points];
        readWaves(factors, re, im, 0);
        for (int plus = points / 2, minus = plus; plus < points; plus++, minus--) {
            if (Math.abs(re[plus] - re[minus]) + Math.abs(im[plus] + im[minus])
                    > 1e-14 * (Math.abs(re[plus]) + Math.abs(im[plus]))) {
                return false;
            }
        }
        return true;
    }

    /** Writes the complex conjugate of a field. */
    public void conjugate(Slots field, Slots result) {
        for (int row = index(0); row < index(places); row += SLOT) {
            for (int i = row; i < row + LANES; i++) {
                result.values[i] = field.values[i];
                result.values[i + LANES] = -field.values[i + LANES];
            }
        }
    }

    /** Returns the first place at which a field is not finite, or −1. */
    public int firstUndefined(Slots field) {
        for (int place = 0; place < places; place++) {
            if (!Double.isFinite(field.values[index(place)] + field.values[index(place) + LANES])) {
                return place;
            }
        }
        return -1;
    }

    /** Returns the point at which a field is largest. */
    public int peakPlace(Slots field) {
        int best = 0;
        for (int place = 1; place < points; place++) {
            best = density(field, place) > density(field, best) ? place : best;
        }
        return best;
    }

    /** Returns the factors that make the inverse transform take amplitudes. Every block reads the same rows, which stay in the cache. */
    public Slots ones() {
        return ONES;
    }

    /** Returns the table of k. */
    public Slots[] wavenumbers() {
        Slots[] known = wavenumbers != null ? wavenumbers : table(this::wavenumber);
        wavenumbers = known;
        return known;
    }

    /** Copies the waves, in the order of their numbers, to arrays from an index on. */
    public void readWaves(Slots waves, double[] re, double[] im, int at) {
        for (int place = 0; place < places; place++) {
            if (wave(place) != NO_WAVE) {
                re[at + wave(place) + points / 2] = waves.values[index(place)];
                im[at + wave(place) + points / 2] = waves.values[index(place) + LANES];
            }
        }
    }

    /** Writes the values of a sum of {@code count} such waves. Those that the grid lacks are dropped. */
    public void addUpWaves(double[] re, double[] im, int at, int count, Slots values) {
        for (int place = 0; place < places; place++) {
            long n = (long) wave(place) + count / 2;
            boolean given = n >= 0 && n < count;
            values.values[index(place)] = given ? re[at + (int) n] : 0;
            values.values[index(place) + LANES] = given ? im[at + (int) n] : 0;
        }
        transform.inverse(values, ones(), values);
    }

    /** Ends its threads. It works on without them. */
    @Override
    public void close() {
        team.close();
    }
}
