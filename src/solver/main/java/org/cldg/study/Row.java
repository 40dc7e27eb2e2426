package org.cldg.study;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import org.cldg.Backend;
import org.cldg.Solution;
import org.cldg.Solver;
import org.cldg.archive.Archive;
import org.cldg.archive.Format;
import org.cldg.model.Complex;
import org.cldg.model.Warning;
import org.cldg.problem.Guards;
import org.cldg.study.Readings.Quantity;
import org.cldg.warning.Warnings;
import org.jspecify.annotations.Nullable;

/**
 * The outcome of one member of a study, at its final time. It is immutable.
 *
 * <p>Errors are against the exact solution. Without one they are differences from the row before, so the first row of
 * a series has none, and the first two have no order.
 */
public final class Row {
    /** What is known of a run besides its readings. */
    record Details(Backend backend, List<Complex> probes, List<Warning> warnings, List<Double> observed) {
        Details store(Archive archive) {
            archive.section("details");
            return new Details(
                    archive.flag(backend == Backend.VECTOR) ? Backend.VECTOR : Backend.SCALAR,
                    archive.list(
                            probes,
                            new Complex(0, 0),
                            u -> new Complex(archive.number(u.re()), archive.number(u.im()))),
                    archive.warnings(warnings),
                    archive.version > 2 ? archive.list(observed, 0.0, archive::number) : List.of());
        }
    }

    static final Format FORMAT = new Format("CLSR", 3, 3, "this is not a study's saved row");

    private final Member member;
    private final Readings readings;
    private final Details details;
    private final Verdict verdict;

    /** The final solution, if the next row is to be compared with it. */
    private final @Nullable State state;

    private Row(Member member, Readings readings, Details details, Verdict verdict, @Nullable State state) {
        this.member = member;
        this.readings = readings;
        this.details = details;
        this.verdict = verdict;
        this.state = state;
    }

    static Row alone(Member member, Readings readings, Details details, @Nullable State state) {
        return new Row(member, readings, details, new Verdict(member, readings, null), state);
    }

    /** Returns the settings of the run: its mesh, degree, theta, stages and step. */
    public Solver.Builder settings() {
        return member.settings(Stepping.of(readings));
    }

    /** Returns an error of all fields together, and its order. A row that release 1.0 or 1.1 measured has only the norms of u and its gradient. */
    public Accuracy accuracy(Measure measure) {
        return accuracyOf(measure, Readings.ALL_FIELDS);
    }

    /** The same for one field, counted from 0. */
    public Accuracy accuracy(Measure measure, int field) {
        int fields = member.problem.initial().size();
        Objects.checkIndex(field, fields);
        return accuracyOf(measure, fields == 1 ? Readings.ALL_FIELDS : field);
    }

    private Accuracy accuracyOf(Measure measure, int field) {
        return new Accuracy(
                known(readings.get(measure, field)),
                known(verdict.order(measure, field)),
                verdict.isReliable(measure, field));
    }

    /** Returns the L² error of u. */
    public OptionalDouble l2Error() {
        return accuracy(Measure.L2).error();
    }

    /** Returns the largest error of u. */
    public OptionalDouble linfError() {
        return accuracy(Measure.LINF).error();
    }

    /** Returns the L² error of the gradient. Against an exact solution it needs {@link Study#exactGradient}. */
    public OptionalDouble gradientL2Error() {
        return accuracy(Measure.GRADIENT_L2).error();
    }

    /** Returns the order at which the L² error fell from the row before, if both have one that is not 0. */
    public OptionalDouble order() {
        return accuracy(Measure.L2).order();
    }

    /** As {@link #order}, for the gradient. */
    public OptionalDouble gradientOrder() {
        return accuracy(Measure.GRADIENT_L2).order();
    }

    /** Returns whether {@link #order} measures the refinement, rather than another source of error or noise. */
    public boolean isOrderReliable() {
        return accuracy(Measure.L2).isOrderReliable();
    }

    /** As {@link #isOrderReliable}, for the gradient, which meets round-off sooner. */
    public boolean isGradientOrderReliable() {
        return accuracy(Measure.GRADIENT_L2).isOrderReliable();
    }

    /** Returns the source with the largest {@link #estimate}. */
    public Limit limitedBy() {
        return verdict.limit();
    }

    /** Returns an estimate of the L² error from one source. */
    public double estimate(Limit source) {
        return verdict.estimate(source);
    }

    /** Returns the final charge. */
    public double charge() {
        return readings.get(Quantity.CHARGE);
    }

    /** Returns the final {@link Solution#chargeLeft}. */
    public double chargeLeft() {
        return readings.get(Quantity.CHARGE_LEFT);
    }

    /** Returns the final {@link Solution#chargeRight}. */
    public double chargeRight() {
        return readings.get(Quantity.CHARGE_RIGHT);
    }

    /** Returns the final charge less the first. */
    public double chargeChange() {
        return charge() - readings.get(Quantity.FIRST_CHARGE);
    }

    /** Returns the final energy, or NaN if the equation has none. */
    public double energy() {
        return readings.get(Quantity.ENERGY);
    }

    /** Returns the final momentum, or NaN above one dimension. */
    public double momentum() {
        return readings.get(Quantity.MOMENTUM);
    }

    /** Returns the largest change of charge at about 100 times, relative to its first value unless that is 0. It is NaN if the equation does not keep it. */
    public double chargeDrift() {
        return readings.get(Quantity.CHARGE_DRIFT);
    }

    /** As {@link #chargeDrift}, for the energy. */
    public double energyDrift() {
        return readings.get(Quantity.ENERGY_DRIFT);
    }

    /** Returns the final u at the positions given to {@link Study#probes}, for one field after another. */
    public List<Complex> probes() {
        return details.probes();
    }

    /** Returns the final value of each observable of the study's settings. */
    public List<Double> observed() {
        return details.observed();
    }

    /** Returns the number of steps. */
    public long steps() {
        return (long) readings.get(Quantity.STEPS);
    }

    /** Returns the total of Newton iterations. */
    public long newtonIterations() {
        return (long) readings.get(Quantity.NEWTON_ITERATIONS);
    }

    /** Returns the total of Jacobian-vector products. */
    public long krylovIterations() {
        return (long) readings.get(Quantity.KRYLOV_ITERATIONS);
    }

    /** Returns the wall time spent stepping, without set-up, measurement and estimates. */
    public double seconds() {
        return readings.get(Quantity.SECONDS);
    }

    /** Returns the mean wall time of a step in the second half of the run, when the code is warm. */
    public OptionalDouble secondsPerStep() {
        return known(readings.get(Quantity.LATE_SECONDS) / readings.get(Quantity.LATE_STEPS));
    }

    /** Returns the backend that was used. */
    public Backend backend() {
        return details.backend();
    }

    /**
     * Returns the share of the steps that ran on compiled vector kernels, from 0 to 1. Steps that were saved in format
     * 1 do not count, and a row that has only those has no share.
     */
    public OptionalDouble vectorShare() {
        return known(steps() == 0 ? 0 : readings.get(Quantity.VECTOR_STEPS) / readings.get(Quantity.COUNTED_STEPS));
    }

    /** Returns the number of threads that were used. */
    public int threads() {
        return (int) readings.get(Quantity.THREADS);
    }

    /** Returns the solver's warnings and the study's. */
    public List<String> warnings() {
        return Warnings.texts(details.warnings());
    }

    /** Returns the same with their kinds and figures. A row that release 1.0 or 1.1 saved has only their texts. */
    public List<Warning> warningDetails() {
        return details.warnings();
    }

    /**
     * Returns this row with its orders and, where there is no exact solution, its differences.
     *
     * @param previous the row before it in its series, itself joined to the one before that if there is one
     */
    public Row after(Row previous) {
        Readings joined = readings.copy();
        if (!member.hasExact()) {
            compare(previous, joined);
        }
        return new Row(member, joined, details, new Verdict(member, joined, previous.verdict), state);
    }

    private void compare(Row previous, Readings joined) {
        if (state == null || previous.state == null) {
            throw new IllegalStateException("the rows of Study.run() are joined already, and keep no solution");
        }
        try (Solver fine = state.revive();
                Solver coarse = previous.state.revive()) {
            Solution u = fine.solution();
            // A state lacks what lies beyond an open end, which enters the gradient there.
            boolean hasGradient = !u.mesh().isOpen();
            for (int k = 0; k < u.fields(); k++) {
                Solution other = coarse.solution().field(k);
                Distances.measure(
                        u, k, Guards.own(other::value), hasGradient ? Guards.own(other::gradient) : null, joined);
                new Functionals(coarse.solution(), k, previous.member.plain())
                        .compare(new Functionals(u, k, member.plain()), hasGradient, joined);
            }
        }
    }

    Row withoutState() {
        return new Row(member, readings, details, verdict, null);
    }

    /**
     * Writes a row that came from a member, for {@link Member#load}, with a version and no checksum. Without an exact
     * solution this includes the final u, at 16 bytes for each unknown. Orders are not written.
     */
    public void save(OutputStream stream) throws IOException {
        FORMAT.write(stream, archive -> {
            readings.store(archive);
            details.store(archive);
            archive.section("solution");
            archive.flag(state != null);
            if (state != null) {
                state.store(archive);
            }
        });
    }

    static Row read(Member member, Readings readings, Archive saved) {
        Details details = new Details(Backend.SCALAR, List.of(), List.of(), List.of()).store(saved);
        saved.section("solution");
        State state = saved.flag(false) ? new State(member.plain(), member.problem.end()).store(saved) : null;
        saved.requireEnd();
        return alone(member, readings, details, state);
    }

    private static OptionalDouble known(double value) {
        return Double.isFinite(value) ? OptionalDouble.of(value) : OptionalDouble.empty();
    }
}
