package org.cldg.fourier.term;

import static org.cldg.fourier.grid.GridAlgebra.addMultiple;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.cldg.fourier.grid.GridAlgebra;
import org.cldg.fourier.grid.PointGrid;
import org.cldg.model.Coefficient;
import org.cldg.model.Equation;
import org.cldg.model.RealFunction;
import org.cldg.parallel.Team;
import org.cldg.problem.Guards;
import org.cldg.problem.Settings;
import org.cldg.storage.Slots;
import org.jspecify.annotations.Nullable;

/** All of the equations but their dispersion, at the points of a grid: u_t = i (f − V) u − i g. It takes one caller at a time. */
public final class GridTerms {
    /** A real constant that is taken out of each field's V in a {@link #rate}. Whoever sets it must turn the waves by it. */
    public final double[] levels;

    private final PointGrid grid;
    final GridTerm[] terms;
    final Responses[] responses;

    /** Whether each f is a multiple of s, and each V stands still. */
    public final boolean allCubic;

    private final ChunkPoints[] points;

    /** For each worker, room for the parts of a second value. */
    private final Slots[][] spare;

    private final Team.Task cubicKicks = this::cubicKicks;
    private final Team.Task kicks = this::kicks;
    private final Team.Task rates = this::rates;
    private final Team.Task arguments = this::arguments;

    // The operands under way.
    private Slots[] from = {};
    private Slots @Nullable [] changes;
    private Slots[] to = {};
    private double time;
    private double duration;
    private int field;
    private int value;
    private Slots argument = Slots.NONE;
    private boolean bare;

    public GridTerms(Settings settings, PointGrid grid) {
        this(
                settings,
                grid,
                0,
                IntStream.range(0, settings.fields())
                        .mapToObj(k -> new Responses(settings, grid, k))
                        .toArray(Responses[]::new));
    }

    /** Places the same terms on their grid moved by a share of its spacing. */
    public GridTerms(GridEquations unmoved, double shift) {
        this(unmoved.settings, unmoved.grid, shift, unmoved.terms.responses);
        System.arraycopy(unmoved.terms.levels, 0, levels, 0, levels.length);
    }

    private GridTerms(Settings settings, PointGrid grid, double shift, Responses[] responses) {
        this.grid = grid;
        this.responses = responses;
        Slots[] x = grid.table(place -> grid.position(place, shift));
        List<Equation> equations = Guards.equations(settings.equations());
        terms = new GridTerm[equations.size()];
        Arrays.setAll(terms, k -> new GridTerm(grid, x, equations.get(k), k));
        allCubic = Arrays.stream(terms).allMatch(term -> term.isCubic);
        levels = new double[terms.length];
        points = ChunkPoints.perWorker(grid, x);
        spare = new Slots[points.length][];
        Arrays.setAll(spare, worker -> new Slots[] {grid.newPart(), grid.newPart()});
    }

    /** Notes the kernels that every step uses. */
    public void expect(boolean inKicks) {
        if (inKicks) {
            grid.dispatcher.expect(terms[0].kick);
        }
        if (!inKicks || !allCubic) {
            grid.dispatcher.expect(grid.pack);
            grid.dispatcher.expect(grid.unpack);
        }
    }

    /**
     * Adds any changes to the fields, and follows them for a duration with the time held still. That is exact if f and V are real and
     * read no phase, and there is no g. The result may replace the fields.
     */
    public void kick(Slots[] fields, Slots @Nullable [] added, double t, double length, Slots[] result) {
        from = fields;
        changes = added;
        to = result;
        time = t;
        duration = length;
        if (allCubic) {
            grid.forEachChunk(cubicKicks);
            return;
        }
        for (int k = 0; added != null && k < terms.length; k++) {
            grid.algebra.add(fields[k], 1, added[k], result[k]);
        }
        from = added == null ? fields : result;
        findNonlocal();
        grid.forEachChunk(kicks);
    }

    private void cubicKicks(int chunk, int worker) {
        for (int k = 0; k < terms.length; k++) {
            Slots change = changes == null ? PointGrid.ZEROS : changes[k];
            terms[k].kick.apply(
                    grid.chunk(chunk), from[k], change, GridAlgebra.part(terms[k].minusV, chunk), to[k], duration);
        }
    }

    private void kicks(int chunk, int worker) {
        points[worker].at(chunk, time, from);
        for (int k = 0; k < terms.length; k++) {
            Slots angles = terms[k].isCubic ? GridAlgebra.part(terms[k].minusV, chunk) : multiplier(k, chunk, worker);
            terms[k].kick.apply(grid.chunk(chunk), from[k], PointGrid.ZEROS, angles, to[k], duration);
        }
    }

    /** Writes u_t of each field, but for its dispersion and its level.  */
    public void rate(Slots[] fields, double t, Slots[] result) {
        to = result;
        load(fields, t);
        grid.forEachChunk(rates);
    }

    /** The same, but a rate that is one filter is left as its argument. Its waves must then be {@link #complete}d. */
    public void bareRate(Slots[] fields, double t, Slots[] result) {
        bare = true;
        try {
            rate(fields, t, result);
        } finally {
            bare = false;
        }
    }

    /** Makes the waves of a field's bare rate those of its rate. */
    public void complete(int k, Slots waves) {
        Slots outer = responses[k].outer;
        if (outer != null) {
            grid.algebra.multiply(waves, outer, waves);
        }
    }

    private boolean isLeftBare(int k) {
        return bare && responses[k].outer != null;
    }

    /** Takes up some fields at a time, and finds all of them that is not local. */
    void load(Slots[] fields, double t) {
        from = fields;
        time = t;
        findNonlocal();
    }

    /** Returns a chunk of those as the terms of one field see it, for the calling thread. */
    ChunkPoints pointsOf(int k, int chunk) {
        ChunkPoints at = points[0].at(chunk, time, from);
        at.use(terms[k].nonlocal);
        return at;
    }

    private void rates(int chunk, int worker) {
        ChunkPoints at = points[worker].at(chunk, time, from);
        for (int k = 0; k < terms.length; k++) {
            if (isLeftBare(k)) {
                continue;
            }
            multiplier(k, chunk, worker);
            turn(at.re.values, at.im.values, levels[k], at.re(k), at.im(k), at.count());
            Coefficient source = terms[k].source;
            if (source != null) {
                at.sample(source, spare[worker][0], spare[worker][1]);
                addMultiple(1, spare[worker][1].values, at.re.values, 0, at.count());
                addMultiple(-1, spare[worker][0].values, at.im.values, 0, at.count());
            }
            grid.pack.apply(grid.chunk(chunk), at.re, at.im, to[k]);
        }
    }

    /** Replaces m by i (m + level) u. */
    private static void turn(double[] re, double[] im, double level, double[] uRe, double[] uIm, int count) {
        for (int i = 0; i < count; i++) {
            double a = re[i] + level;
            double b = im[i];
            re[i] = -(a * uIm[i] + b * uRe[i]);
            im[i] = a * uRe[i] - b * uIm[i];
        }
    }

    /** Writes f − V to the parts of the worker's points, and returns the real one. */
    Slots multiplier(int k, int chunk, int worker) {
        GridTerm term = terms[k];
        ChunkPoints at = nonlinearity(k, points[worker]);
        if (term.minusV != null) {
            addMultiple(1, term.minusV[chunk].values, at.re.values, 0, at.count());
        }
        if (term.absorption != null) {
            addMultiple(1, term.absorption[chunk].values, at.im.values, 0, at.count());
        }
        if (term.moving != null) {
            at.sample(term.moving, spare[worker][0], spare[worker][1]);
            addMultiple(-1, spare[worker][0].values, at.re.values, 0, at.count());
            addMultiple(-1, spare[worker][1].values, at.im.values, 0, at.count());
        }
        return at.re;
    }

    /** Writes f alone. Where u is 0, it is ignored. */
    private ChunkPoints nonlinearity(int k, ChunkPoints at) {
        at.use(terms[k].nonlocal);
        at.sample(terms[k].f, at.re, at.im);
        double[] s = at.density(k);
        for (int i = 0, count = terms[k].isCubic ? 0 : at.count(); i < count; i++) {
            if (s[i] == Settings.EMPTY) {
                at.re.values[i] = 0;
                at.im.values[i] = 0;
            }
        }
        return at;
    }

    private void findNonlocal() {
        for (field = 0; field < terms.length; field++) {
            GridTerm term = terms[field];
            for (value = 0; value < term.nonlocal.length; value++) {
                boolean isRate = isLeftBare(field) && value == term.nonlocal.length - 1;
                argument = isRate ? to[field] : term.nonlocal[value];
                grid.forEachChunk(arguments);
                if (!isRate) {
                    responses[field].apply(value, argument);
                }
            }
        }
    }

    private void arguments(int chunk, int worker) {
        GridTerm term = terms[field];
        ChunkPoints at = points[worker].at(chunk, time, from);
        at.use(term.nonlocal);
        at.sample(term.equation.nonlocal().get(value).argument(), at.re, at.im);
        grid.pack.apply(grid.chunk(chunk), at.re, at.im, argument);
    }

    /**
     * How strongly the terms act on one field. The first three are rates.
     *
     * @param nonlinear the largest |f u| over the largest |u|
     * @param whole the largest |f − V| anywhere, less the level
     * @param gain the most by which anything grows, in the direction of the run
     * @param source the largest |g|
     * @param peak the largest |u|
     */
    public record Strength(double nonlinear, double whole, double gain, double source, double peak) {}

    /** Returns that, for the fields whose {@link #rate} was taken last. */
    public Strength strength(int k, double direction) {
        double nonlinear = 0;
        double whole = 0;
        double gain = Double.NEGATIVE_INFINITY;
        double source = 0;
        double peak = 0;
        for (int chunk = 0; chunk < grid.chunks(); chunk++) {
            ChunkPoints at = nonlinearity(k, points[0].at(chunk, time, from));
            double[] re = at.re.values;
            double[] im = at.im.values;
            double[] s = at.density(k);
            for (int i = 0; i < at.count(); i++) {
                nonlinear = larger(nonlinear, (re[i] * re[i] + im[i] * im[i]) * s[i]);
                peak = larger(peak, s[i]);
            }
            multiplier(k, chunk, 0);
            for (int i = 0; i < at.count(); i++) {
                whole = larger(whole, Math.abs(re[i] + levels[k]) + Math.abs(im[i]));
                gain = larger(gain, -direction * im[i]);
            }
            Coefficient g = terms[k].source;
            if (g != null) {
                at.sample(g, at.re, at.im);
                for (int i = 0; i < at.count(); i++) {
                    source = larger(source, Math.abs(re[i]) + Math.abs(im[i]));
                }
            }
        }
        return new Strength(Math.sqrt(nonlinear / peak), whole, gain, source, Math.sqrt(peak));
    }

    private static double larger(double largest, double value) {
        return value > largest ? value : largest;
    }

    /** Returns the real V that stands still, at a place. */
    public double potential(int k, int place) {
        Slots[] minusV = terms[k].minusV;
        return minusV == null ? 0 : -PointGrid.at(minusV, place);
    }

    /** Returns ∫ V |u|² − F(|u|²) of a field that has an energy. */
    double energy(Slots[] fields, int k, double t, RealFunction antiderivative) {
        double total = 0;
        for (int chunk = 0; chunk < grid.chunks(); chunk++) {
            ChunkPoints at = points[0].at(chunk, t, fields);
            double[] s = at.density(k);
            double[] v = spare[0][0].values;
            Arrays.fill(v, 0);
            if (terms[k].moving != null) {
                at.sample(terms[k].moving, spare[0][0], spare[0][1]);
            }
            antiderivative.sample(s, at.re.values, at.count());
            double sum = 0;
            for (int i = 0; i < at.count(); i++) {
                sum += s[i] == Settings.EMPTY
                        ? 0
                        : (v[i] + potential(k, chunk * PointGrid.CHUNK + i)) * s[i] - at.re.values[i];
            }
            total += sum;
        }
        return total / grid.places * grid.length;
    }
}
