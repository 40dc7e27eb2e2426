package org.cldg.dg.field;

import java.util.Arrays;
import org.cldg.archive.Archive;
import org.cldg.dg.space.Ends;
import org.cldg.dg.space.Space;
import org.cldg.dg.space.Traces;
import org.cldg.dg.tree.TreeField;
import org.cldg.method.Fields;
import org.cldg.problem.End;
import org.cldg.problem.Settings;
import org.cldg.quadrature.Quadrature;
import org.cldg.storage.Slots;
import org.jspecify.annotations.Nullable;

/**
 * The charge that has passed out through each end. It is the flux of the scheme, integrated by the rule of the steps, so
 * with Gauss steps it balances the charge inside to round-off. A step allocates nothing.
 */
public final class Passage {
    private final Settings settings;
    private final Quadrature rule;
    private final boolean isNeeded;

    /** For each field and end: the total, and what each stage of the last step stands for. */
    private final double[] totals;

    private final double[][] last;
    private final Ends ends = new Ends();
    private final double[] scratch = new double[TreeField.DEGREE + 1];
    private @Nullable Space space;
    private @Nullable Traces traces;

    /** The settings are those of the domain, and the rule has the nodes of a step. */
    public Passage(Settings settings, Quadrature rule) {
        this.settings = settings;
        this.rule = rule;
        isNeeded = settings.mesh().isOpen() || settings.equations().stream().anyMatch(End::anyValue);
        totals = new double[2 * settings.fields()];
        last = new double[totals.length][rule.size()];
    }

    /** Takes in a step, with its values indexed [stage][field]. */
    public void add(Discretisation on, Slots[][] stages, double time, double tau) {
        if (!isNeeded) {
            return;
        }
        if (traces == null || !on.space.equals(space)) {
            space = on.space;
            traces = new Traces(space, ends);
        }
        for (int i = 0; i < totals.length; i++) {
            int face = on.space.faceAt(
                    i % 2 == 0 ? settings.mesh().left() : settings.mesh().right());
            for (int q = 0; q < rule.size(); q++) {
                Arrays.fill(ends.values, 0);
                on.operators.walls.fill(i / 2, time + rule.offset(q, tau, 0), ends);
                last[i][q] = (i % 2 == 0 ? -tau : tau)
                        * traces.flow(stages[q][i / 2], on.operators.dispersion(i / 2), face, scratch);
                totals[i] += rule.weight(q) * last[i][q];
            }
        }
    }

    /** Tells fields their time, at a share of the last step, and what has passed by then. Returns them. */
    public Fields mark(Fields fields, double time, double share) {
        for (int k = 0; k < settings.fields() && isNeeded; k++) {
            ((DiscreteField) fields.get(k)).moveTo(time, at(2 * k, share), at(2 * k + 1, share));
        }
        return fields;
    }

    private double at(int index, double share) {
        double total = totals[index];
        for (int q = 0; q < rule.size() && share < 1; q++) {
            total -= (rule.weight(q) - rule.integralOfBasis(q, 2 * share - 1)) * last[index][q];
        }
        return total;
    }

    /** Returns the sum of the sizes of all that has passed. */
    public double size() {
        double sum = 0;
        for (double total : totals) {
            sum += Math.abs(total);
        }
        return sum;
    }

    /** Returns the totals, for a caller who takes steps back. */
    public double[] totals() {
        return totals;
    }

    public void store(Archive archive) {
        if (isNeeded) {
            archive.section("passage");
            archive.numbers(totals);
            Arrays.stream(last).forEach(archive::numbers);
        }
    }
}
