package org.cldg.dg.step;

import java.util.List;
import org.cldg.dg.kernel.Butterfly;
import org.cldg.dg.kernel.Product;
import org.cldg.dg.resolvent.Resolvent;
import org.cldg.dg.space.Space;
import org.cldg.dg.term.Dynamics;
import org.cldg.model.Complex;
import org.cldg.storage.Chunk;
import org.cldg.storage.Slots;
import org.cldg.storage.Tile;

/**
 * P, the inverse of the linear part A − (i/τ) D of the {@link StageSystem}: for each field, a {@link Resolvent} with
 * z = iτλ for each eigenvalue λ of the Butcher matrix. It is applied in the same two visits as a resolvent. Vectors are
 * indexed [stage][field].
 */
final class Preconditioner {
    private final Dynamics dynamics;
    private final Collocation method;
    private final int stages;
    private final int fields;
    private final Resolvent[][] resolvents;
    private final Product toEigenbasis;
    private final Product fromEigenbasis;
    private final Butterfly butterfly;
    private final List<Slots[][]> tiles;
    private final List<Slots[]> mixed;

    private double tau;

    Preconditioner(Dynamics dynamics, Collocation method, Resolvent.Shared shared) {
        this.dynamics = dynamics;
        this.method = method;
        Space space = dynamics.space();
        stages = method.stages;
        fields = dynamics.fields();
        resolvents = new Resolvent[stages][fields];
        for (Resolvent[] ofStage : resolvents) {
            for (int field = 0; field < fields; field++) {
                ofStage[field] = new Resolvent(shared, dynamics.points().get(0).loads(space, field));
            }
        }
        toEigenbasis = StageTiles.mixing(space, method.toEigenbasis);
        fromEigenbasis = StageTiles.mixing(space, method.fromEigenbasis);
        butterfly = new Butterfly(space.dispatcher, space.layout);
        if (stages > 1) {
            space.dispatcher.expect(toEigenbasis);
            space.dispatcher.expect(butterfly);
        }

        tiles = space.perWorker(worker -> StageTiles.of(space, stages, fields));
        mixed = space.perWorker(worker -> StageTiles.of(space, stages));
    }

    /** Sets the signed step. It allocates nothing. */
    void factor(double step) {
        if (step == tau) {
            return;
        }
        tau = 0;
        for (int m = 0; m < stages; m++) {
            Complex eigenvalue = method.eigenvalues[m];
            for (int field = 0; field < fields; field++) {
                Complex a = dynamics.dispersions().get(field);
                double re = -step * eigenvalue.im();
                double im = step * eigenvalue.re();
                if (a.im() == 0) {
                    resolvents[m][field].factor(a.re(), re, im, dynamics.turns().get(field));
                } else {
                    double size = a.abs();
                    resolvents[m][field].factor(
                            size,
                            (re * a.re() - im * a.im()) / size,
                            (re * a.im() + im * a.re()) / size,
                            dynamics.turns().get(field));
                }
            }
        }
        tau = step;
    }

    /** Returns a bound on the relative error of a result: round-off, times the condition of all it goes through. */
    double inexactness() {
        double condition = 1;
        for (Resolvent[] ofStage : resolvents) {
            for (Resolvent resolvent : ofStage) {
                condition = Math.max(condition, resolvent.condition());
            }
        }
        return Math.min(1, 4 * Math.ulp(1.0) * condition * method.condition);
    }

    /** Returns where a worker puts a tile of the right-hand side. {@link #expand} overwrites it. */
    Slots[][] input(int worker) {
        return tiles.get(worker);
    }

    /** Returns tiles that a worker may use between two calls. */
    Slots[] spare(int worker) {
        return mixed.get(worker);
    }

    /** Takes in the {@link #input}. */
    void condense(Chunk chunk, Tile tile, int worker, Slots[][] condensed) {
        Slots[][] input = tiles.get(worker);
        Slots[] eigen = mixed.get(worker);
        for (int field = 0; field < fields; field++) {
            removePhase(chunk, tile, input, field, worker);
            if (stages > 1) {
                toEigenbasis.apply(tile, input[0][field], eigen[0]);
                turnPairs(tile, eigen, 1);
            }
            for (int m = 0; m < stages; m++) {
                resolvents[m][field].condense(
                        chunk, tile, stages > 1 ? eigen[m] : input[m][field], condensed[m][field]);
            }
        }
    }

    /** A resolvent takes a real a. So the equation is divided by the phase of a complex one, which z then takes on. So it is in a layer, whose a is divided by the square of the turn. */
    private void removePhase(Chunk chunk, Tile tile, Slots[][] input, int field, int worker) {
        Complex a = dynamics.dispersions().get(field);
        boolean isLayer = dynamics.space().isLayer(chunk.firstCell());
        if (a.im() == 0 && !isLayer) {
            return;
        }
        double size = Math.sqrt(a.re() * a.re() + a.im() * a.im());
        double re = a.im() == 0 ? 1 : a.re() / size;
        double im = a.im() == 0 ? 0 : -a.im() / size;
        Complex turn = dynamics.turns().get(field);
        double byRe = isLayer ? turn.re() * turn.re() - turn.im() * turn.im() : 1;
        double byIm = isLayer ? 2 * turn.re() * turn.im() : 0;
        for (Slots[] stage : input) {
            multiply(tile, re * byRe - im * byIm, re * byIm + im * byRe, stage[field], worker);
        }
    }

    /** Multiplies a tile by a complex number, by way of the {@link #spare} tiles. */
    void multiply(Tile tile, double re, double im, Slots values, int worker) {
        Slots spare = spare(worker)[0];
        dynamics.space().layout.clear(tile, spare);
        butterfly.apply(tile, spare, values, im);
        dynamics.space().sum(tile, spare, re, values, values);
    }

    private void turnPairs(Tile tile, Slots[] eigen, double sign) {
        for (int m = 0; m < stages; m++) {
            if (method.eigenvalues[m].im() != 0) {
                butterfly.apply(tile, eigen[m], eigen[++m], sign);
            }
        }
    }

    void report(Chunk chunk, int worker, Slots[][] condensed) {
        for (int m = 0; m < stages; m++) {
            for (int field = 0; field < fields; field++) {
                resolvents[m][field].report(chunk, worker, condensed[m][field]);
            }
        }
    }

    void reportNothing(Chunk chunk) {
        for (Resolvent[] ofStage : resolvents) {
            for (Resolvent resolvent : ofStage) {
                resolvent.reportNothing(chunk);
            }
        }
    }

    void couple(double flush) {
        for (Resolvent[] ofStage : resolvents) {
            for (Resolvent resolvent : ofStage) {
                resolvent.couple(flush);
            }
        }
    }

    /** As {@link Resolvent#inflow}. */
    double inflow(Chunk chunk) {
        double sum = 0;
        for (Resolvent[] ofStage : resolvents) {
            for (Resolvent resolvent : ofStage) {
                sum += resolvent.inflow(chunk);
            }
        }
        return sum * method.condition;
    }

    /** Replaces a condensed chunk by the result. */
    void expand(Chunk chunk, int worker, Slots[][] condensed) {
        Slots[][] output = tiles.get(worker);
        Slots[] eigen = mixed.get(worker);
        for (int field = 0; field < fields; field++) {
            for (int m = 0; m < stages; m++) {
                resolvents[m][field].distribute(chunk, worker, condensed[m][field]);
            }
            for (Tile tile : chunk.tiles()) {
                for (int m = 0; m < stages; m++) {
                    Slots own = condensed[m][field];
                    resolvents[m][field].expand(chunk, tile, worker, own, stages > 1 ? eigen[m] : own);
                }
                if (stages > 1) {
                    turnPairs(tile, eigen, -1);
                    fromEigenbasis.apply(tile, eigen[0], output[0][field]);
                    for (int i = 0; i < stages; i++) {
                        dynamics.space().layout.copy(tile, output[i][field], condensed[i][field]);
                    }
                }
            }
        }
    }
}
