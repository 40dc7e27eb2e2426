package org.cldg.dg.field;

import java.util.function.Consumer;
import org.cldg.adjoint.Products;
import org.cldg.dg.space.Ends;
import org.cldg.dg.space.PointValues;
import org.cldg.dg.step.Collocation;
import org.cldg.dg.step.Stepper;
import org.cldg.dg.term.AdjointOperators;
import org.cldg.dg.tree.CellTree;
import org.cldg.dg.tree.TreeField;
import org.cldg.method.Adjoint;
import org.cldg.method.Effort;
import org.cldg.method.Fields;
import org.cldg.method.KickFactor;
import org.cldg.method.Trace;
import org.cldg.model.Points;
import org.cldg.model.Sensitivity;
import org.cldg.quadrature.Quadrature;
import org.cldg.storage.Slots;
import org.jspecify.annotations.Nullable;

/**
 * The adjoint of steps on cells. The transpose of a Gauss step is a Gauss step backwards on the {@link AdjointOperators}. A pass takes
 * Radau steps, whose polynomials serve in the same way and to the same order; and the transpose of a change of mesh is the change back.
 */
public final class LdgAdjoint implements Adjoint {
    /**
     * One step.
     *
     * @param tree its mesh, or null for the fixed one
     * @param stages the fields at its Gauss nodes
     */
    @SuppressWarnings("ArrayRecordComponent")
    public record Step(@Nullable CellTree tree, double time, double tau, Slots[][] stages) implements Trace {
        @Override
        public long bytes() {
            return (long) Double.BYTES * stages.length * stages[0].length * stages[0][0].values.length;
        }
    }

    private final Sensitivity sensitivity;
    private final double[] gradient;
    private final Quadrature rule;
    private final double allowed;

    /** It holds ν. */
    private Discretisation on;

    private @Nullable CellTree tree;
    private AdjointOperators operators;
    private @Nullable Stepper stepper;

    /** Whether ν holds seeds that the mass block has yet to divide. */
    private boolean isSeeded;

    /** Starts on the mesh of a solution. Each step may keep an error of {@code allowed}. */
    public LdgAdjoint(
            Discretisation last,
            @Nullable CellTree tree,
            int stages,
            double allowed,
            Sensitivity sensitivity,
            double[] gradient) {
        this.tree = tree;
        this.allowed = allowed;
        this.sensitivity = sensitivity;
        this.gradient = gradient;
        rule = Quadrature.gauss(stages);
        on = new Discretisation(last.settings, last.space.dispatcher);
        operators = new AdjointOperators(on.operators, on.settings.equations(), stages, sensitivity, gradient);
    }

    @Override
    public void seed(int field, boolean ofGradient, Points at, double[] byRe, double[] byIm) {
        Ends byWalls = new Ends();
        PointValues values = new PointValues(on.space, on.u[field], byWalls);
        for (int i = 0; i < at.count(); i++) {
            values.spread(at.x()[i], ofGradient, byIm[i], -byRe[i]);
        }
        for (int side = 0; side < 2; side++) {
            operators.bookWall(field, side, at.time(), -byWalls.values[2 * side + 1], byWalls.values[2 * side]);
        }
        isSeeded = true;
    }

    private void endSeeds() {
        for (int field = 0; field < on.u.length && isSeeded; field++) {
            Slots nu = on.u[field];
            on.space.forEachChunk((chunk, worker) -> on.space.weight.divide(chunk.whole(), nu));
        }
        isSeeded = false;
    }

    @Override
    public void back(Trace trace) {
        endSeeds();
        Step step = (Step) trace;
        if (tree != null && step.tree != null && !step.tree.hasCellsOf(tree)) {
            moveTo(TreeField.of(tree, on.space.layout, on.u).on(step.tree));
        }
        if (stepper == null) {
            stepper = new Stepper(operators.dynamics(), Collocation.gauss(rule.size()), on.u, new Effort());
            stepper.allow(allowed);
            stepper.adopt(on.fields.charge());
        }
        for (int i = 0; i < rule.size(); i++) {
            operators.freeze(i, step.time + rule.offset(i, step.tau, 0), step.stages[i]);
        }
        stepper.attempt(step.time + step.tau, -step.tau);
        stepper.commit();
        Slots[] nu = new Slots[on.u.length];
        for (int i = 0; i < rule.size(); i++) {
            for (int field = 0; field < nu.length; field++) {
                nu[field] = stepper.lastStage(rule.size() - 1 - i, field);
            }
            operators.book(step.time + rule.offset(i, step.tau, 0), rule.weight(i) * step.tau, step.stages[i], nu);
        }
    }

    @Override
    public void unkick(KickFactor conjugate, Consumer<Fields> reader) {
        endSeeds();
        on.kick(conjugate);
        turn(1);
        reader.accept(on.fields);
        turn(-1);
        stepper = null;
    }

    private void moveTo(TreeField nu) {
        handOver();
        on.close();
        tree = nu.tree;
        on = new Discretisation(nu.tree.applyTo(on.settings), on.space.dispatcher);
        nu.copyTo(on.space.layout, on.u);
        operators = new AdjointOperators(on.operators, on.settings.equations(), rule.size(), sensitivity, gradient);
        stepper = null;
    }

    private void handOver() {
        if (tree == null || tree.exterior.exists()) {
            operators.close();
        } else {
            operators.close(on.field(0).unknowns());
        }
    }

    @Override
    public Fields atStart() {
        endSeeds();
        handOver();
        turn(1);
        for (Slots lambda : on.u) {
            // The data is projected without the weight.
            on.space.forEachChunk((chunk, worker) -> on.space.weight.times(chunk.whole(), lambda, lambda));
        }
        return on.space.exterior.exists() ? Interior.of(on).show(on.u) : on.fields;
    }

    /** Multiplies by ±i, which takes ν to λ or back. */
    private void turn(int sign) {
        double[] re = new double[on.space.unknowns()];
        double[] im = new double[re.length];
        for (int field = 0; field < on.u.length; field++) {
            on.field(field).unknowns().read(re, im, 0, false);
            Products.scale(-sign, im, im, im.length);
            Products.scale(sign, re, re, re.length);
            on.field(field).unknowns().write(im, re, 0, false);
        }
    }

    @Override
    public void close() {
        on.close();
    }
}
