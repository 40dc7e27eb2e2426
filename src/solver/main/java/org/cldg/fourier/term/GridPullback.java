package org.cldg.fourier.term;

import java.util.Arrays;
import org.cldg.adjoint.Ledger;
import org.cldg.adjoint.PointArrays;
import org.cldg.adjoint.Products;
import org.cldg.adjoint.Slopes;
import org.cldg.adjoint.TermSlopes;
import org.cldg.fourier.grid.GridAlgebra;
import org.cldg.fourier.grid.PointGrid;
import org.cldg.fourier.kernel.Kick;
import org.cldg.method.Field;
import org.cldg.model.Nonlocal;
import org.cldg.model.Points;
import org.cldg.model.Pullback;
import org.cldg.model.Sensitivity;
import org.cldg.storage.Slots;

/** The transposes of the {@link GridTerms}: by the fields, and into a gradient by the parameters. It works on the calling thread. */
public final class GridPullback {
    private static final double[] ZEROS = new double[PointGrid.CHUNK];

    private final GridEquations equations;
    private final PointGrid grid;
    private final GridTerms terms;
    private final Sensitivity sensitivity;
    private final double[] gradient;
    private final Ledger ledger;
    private final TermSlopes[] slopes;
    private final Slopes[][] arguments;
    private final WaveLedger[] waves;
    private final Kick turn;
    private final PointArrays byPoints = new PointArrays();

    /** The derivatives by the fields that a kick adds, and those by what is not local. */
    private final Slots[] byFields;

    private final Slots[] byNonlocal;

    private final Slots[][] angles;
    private final Slots[] parts;
    private final Slots[] spare;

    public GridPullback(GridEquations equations, Sensitivity sensitivity, double[] gradient) {
        this.equations = equations;
        this.sensitivity = sensitivity;
        this.gradient = gradient;
        grid = equations.grid;
        terms = equations.terms;
        ledger = new Ledger(gradient, grid.chunks());
        int fields = terms.terms.length;
        slopes = new TermSlopes[fields];
        arguments = new Slopes[fields][];
        waves = new WaveLedger[fields];
        angles = new Slots[fields][];
        for (int k = 0; k < fields; k++) {
            slopes[k] = new TermSlopes(terms.terms[k].equation, k, sensitivity);
            arguments[k] = terms.terms[k].equation.nonlocal().stream()
                    .map(value -> new Slopes(value.argument()))
                    .toArray(Slopes[]::new);
            waves[k] = new WaveLedger(equations, k, sensitivity, gradient);
            angles[k] = grid.newTable();
        }
        turn = new Kick(grid.dispatcher, 0, false);
        byFields = grid.newFields(fields);
        byNonlocal = grid.newFields(
                Arrays.stream(arguments).mapToInt(each -> each.length).max().orElse(0));
        parts = new Slots[] {grid.newPart(), grid.newPart(), grid.newPart(), grid.newPart()};
        spare = grid.newFields(2);
    }

    public WaveLedger waves(int field) {
        return waves[field];
    }

    /** Undoes a {@link GridTerms#kick}, and takes the derivatives by its result to those by its start. */
    public void unkick(Slots[] u, double time, double length, Slots[] lambda) {
        terms.load(u, time);
        clear(byFields);
        for (int k = 0; k < u.length; k++) {
            clear(byNonlocal);
            for (int chunk = 0; chunk < grid.chunks(); chunk++) {
                ChunkPoints at = terms.pointsOf(k, chunk);
                System.arraycopy(terms.multiplier(k, chunk, 0).values, 0, angles[k][chunk].values, 0, at.count());
                grid.unpack.apply(grid.chunk(chunk), lambda[k], parts[0], parts[1], parts[2]);
                double[] byAngle = parts[2].values;
                Products.combine(
                        length, parts[1].values, at.re(k), -length, parts[0].values, at.im(k), byAngle, at.count());
                slopes[k].pullNonlinearity(at, byAngle, ZEROS, byPoints.clear(at.count()));
                slopes[k].bookMultiplier(ledger, at, chunk, byAngle, ZEROS);
                scatter(chunk, byFields);
            }
            pullNonlocal(k, true, byFields);
        }
        for (int k = 0; k < u.length; k++) {
            for (int chunk = 0; chunk < grid.chunks(); chunk++) {
                turn.apply(grid.chunk(chunk), lambda[k], byFields[k], angles[k][chunk], lambda[k], -length);
                turn.apply(grid.chunk(chunk), u[k], PointGrid.ZEROS, angles[k][chunk], u[k], -length);
            }
        }
    }

    /** Given the derivatives by a {@link GridTerms#rate}, writes those by its fields, and {@code books} those by the parameters. */
    public void pullRate(Slots[] u, double time, Slots[] byRates, boolean books, Slots[] result) {
        terms.load(u, time);
        clear(result);
        for (int k = 0; k < u.length; k++) {
            clear(byNonlocal);
            for (int chunk = 0; chunk < grid.chunks(); chunk++) {
                ChunkPoints at = terms.pointsOf(k, chunk);
                terms.multiplier(k, chunk, 0);
                for (int i = 0; terms.levels[k] != 0 && i < at.count(); i++) {
                    at.re.values[i] += terms.levels[k];
                }
                // The rate is i N.
                grid.unpack.apply(grid.chunk(chunk), byRates[k], parts[1], parts[0], parts[2]);
                Products.scale(-1, parts[1].values, parts[1].values, at.count());
                double[][] multiplier = {at.re.values, at.im.values};
                slopes[k].pullFields(at, parts[0].values, parts[1].values, multiplier, byPoints.clear(at.count()));
                if (books) {
                    slopes[k].book(ledger, at, chunk, parts[0].values, parts[1].values);
                }
                scatter(chunk, result);
            }
            pullNonlocal(k, books, result);
        }
    }

    private static void clear(Slots[] fields) {
        for (Slots field : fields) {
            Arrays.fill(field.values, 0);
        }
    }

    /** Adds what has been pulled on a chunk to the fields, and to those that are not local. */
    private void scatter(int chunk, Slots[] fields) {
        int from = PointGrid.index(chunk * PointGrid.CHUNK);
        for (int k = 0; k < fields.length + byNonlocal.length; k++) {
            if (byPoints.has(k)) {
                grid.pack.apply(grid.chunk(chunk), Slots.of(byPoints.re(k)), Slots.of(byPoints.im(k)), spare[0]);
                Slots sum = k < fields.length ? fields[k] : byNonlocal[k - fields.length];
                GridAlgebra.addMultiple(1, spare[0].values, sum.values, from, from + 2 * grid.count(chunk));
            }
        }
    }

    /** Each value may read those before it, so the last comes first. */
    private void pullNonlocal(int k, boolean books, Slots[] fields) {
        for (int j = arguments[k].length - 1; j >= 0; j--) {
            Nonlocal value = equations.settings.equations().get(k).nonlocal().get(j);
            Pullback ofResponse = books ? sensitivity.pullback(value).orElse(null) : null;
            if (ofResponse != null) {
                bookResponse(k, j, ofResponse);
            }
            if (value.response().isPresent()) {
                grid.conjugate(terms.responses[k].factors[j], spare[0]);
                grid.transform.filter(byNonlocal[j], spare[0], byNonlocal[j]);
            } else {
                grid.spreadIntegral(byNonlocal[j]);
            }
            for (int chunk = 0; chunk < grid.chunks(); chunk++) {
                ChunkPoints at = terms.pointsOf(k, chunk);
                grid.unpack.apply(grid.chunk(chunk), byNonlocal[j], parts[0], parts[1], parts[2]);
                arguments[k][j].pull(at, parts[0].values, parts[1].values, byPoints.clear(at.count()));
                ledger.add(
                        books ? sensitivity.pullback(value.argument()).orElse(null) : null,
                        at,
                        chunk,
                        parts[0].values,
                        parts[1].values);
                scatter(chunk, fields);
            }
        }
    }

    private void bookResponse(int k, int j, Pullback pullback) {
        for (int chunk = 0; chunk < grid.chunks(); chunk++) {
            ChunkPoints at = terms.pointsOf(k, chunk);
            at.sample(terms.terms[k].equation.nonlocal().get(j).argument(), at.re, at.im);
            grid.pack.apply(grid.chunk(chunk), at.re, at.im, spare[0]);
        }
        grid.transform.forward(spare[0], grid.scale, spare[0]);
        grid.conjugate(spare[0], spare[0]);
        grid.transform.forward(byNonlocal[j], spare[0], spare[1]);
        for (int chunk = 0; chunk < grid.chunks(); chunk++) {
            grid.unpack.apply(grid.chunk(chunk), spare[1], parts[0], parts[1], parts[2]);
            Points at = new PointArrays().clear(grid.wavenumbers()[chunk].values, grid.count(chunk), Double.NaN);
            Ledger.once(gradient, pullback, at, parts[0].values, parts[1].values);
        }
    }

    public void endStep() {
        for (WaveLedger field : waves) {
            field.handOver(false);
        }
    }

    /** Hands over all sums. A run to a tolerance integrates their densities, which are those of the grid's waves. */
    public void close() {
        for (WaveLedger field : waves) {
            field.handOver(true);
        }
        if (!equations.settings.adapts()) {
            ledger.close();
            return;
        }
        GridState density = new GridState(equations);
        Field first = density.fields.get(0);
        ledger.close(first.unknowns(), sums -> {
            for (int place = 0; place < grid.places; place++) {
                density.values[0].values[PointGrid.index(place)] =
                        sums[place / PointGrid.CHUNK][place % PointGrid.CHUNK] * grid.places / grid.length;
            }
            density.changed();
            return (x, values, spare, count) -> first.sample(x, false, values, spare, count);
        });
    }
}
