package org.cldg.study;

import org.cldg.model.Mesh;
import org.cldg.quadrature.Orders;
import org.cldg.study.Readings.Quantity;
import org.jspecify.annotations.Nullable;

/** Weighs a row's error against the estimates of its sources, and takes orders from the rows before it. */
record Verdict(Member member, Readings readings, @Nullable Verdict previous) {
    /** Other sources add to a space error in squares, so this share of them moves an order by about 0.05. */
    private static final double SPACE_DISTURBANCE = 0.25;

    /** How closely the time estimate must match an error or a difference to account for it. */
    private static final double TIME_MISMATCH = 0.05;

    /** An error above this share of the solution cannot grow much further, so it follows no power law. */
    private static final double SATURATED = 0.5;

    double order(Quantity error) {
        if (previous == null) {
            return Double.NaN;
        }
        double before = previous.readings.get(error);
        if (member.hasExact()) {
            return Orders.ofErrors(previous.size(), size(), before, readings.get(error));
        }
        if (previous.previous == null) {
            return Double.NaN;
        }
        double[] sizes = {previous.previous.size(), previous.size(), size()};
        return Orders.ofDifferences(sizes, before, readings.get(error), member.refinesTime());
    }

    boolean isOrderReliable() {
        double order = order(Quantity.L2);
        if (previous == null || Double.isNaN(order) || !isAboveFloor() || !previous.isAboveFloor()) {
            return false;
        }
        // The time error of a coarse mesh differs from the estimate, but noise does not fall at the order of the step.
        boolean asDesigned =
                comparesSteps() && Math.abs(order / (2 * readings.get(Quantity.STAGES)) - 1) < TIME_MISMATCH;
        return asDesigned || (measuresRefinement() && previous.measuresRefinement());
    }

    boolean isGradientOrderReliable() {
        return previous != null && isOrderReliable() && isGradientAboveFloor() && previous.isGradientAboveFloor();
    }

    /** Differentiating multiplies errors that are as rough as the mesh by up to (k + 1)² / h. */
    private boolean isGradientAboveFloor() {
        Mesh mesh = member.mesh();
        double width = mesh.width(0);
        for (int cell = 1; !mesh.isUniform() && cell < mesh.cells(); cell++) {
            width = Math.min(width, mesh.width(cell));
        }
        double rough =
                Math.ulp(1.0) * norm() + estimate(Limit.DOMAIN) * Math.sqrt(width / (mesh.right() - mesh.left()));
        return rough * Math.pow(member.degree() + 1, 2) / width
                < SPACE_DISTURBANCE * readings.get(Quantity.GRADIENT_L2);
    }

    Limit limit() {
        Limit largest = Limit.ROUND_OFF;
        for (Limit source : new Limit[] {Limit.DOMAIN, Limit.TIME, Limit.SPACE}) {
            if (estimate(source) > estimate(largest)) {
                largest = source;
            }
        }
        return largest;
    }

    double estimate(Limit source) {
        return switch (source) {
            case SPACE -> space();
            case TIME -> time();
            case ROUND_OFF -> readings.get(Quantity.ROUND_OFF_ESTIMATE);
            case DOMAIN -> readings.get(Quantity.DOMAIN_ESTIMATE);
        };
    }

    /** The part of the error that the other sources leave unexplained; with no error, the jumps at the faces. */
    private double space() {
        if (Double.isNaN(error())) {
            return comparesSteps() ? 0 : readings.get(Quantity.ROUGHNESS) * norm();
        }
        double others = Math.hypot(timeInError(), floor());
        return error() > others ? Math.sqrt(error() - others) * Math.sqrt(error() + others) : 0;
    }

    private double time() {
        return comparesSteps() && previous != null ? timeInError() : readings.get(Quantity.TIME_ESTIMATE);
    }

    /**
     * The time error that shows in the row's error. What two compared runs share cancels, except for the part that not
     * even the reference was rid of: that lies at the scale of the cells, and changes with them.
     */
    private double timeInError() {
        double own = readings.get(Quantity.TIME_ESTIMATE);
        if (member.hasExact() || previous == null) {
            return own;
        }
        double theirs = previous.readings.get(Quantity.TIME_ESTIMATE);
        boolean sameShape = readings.get(Quantity.STAGES) == previous.readings.get(Quantity.STAGES);
        return Math.max(readings.get(Quantity.TIME_UNCERTAINTY), sameShape ? Math.abs(theirs - own) : theirs + own);
    }

    private boolean measuresRefinement() {
        return member.refinesTime()
                ? Math.abs(error() - timeInError()) <= TIME_MISMATCH * error()
                : Math.hypot(timeInError(), floor()) <= SPACE_DISTURBANCE * error();
    }

    private boolean isAboveFloor() {
        return floor() < SPACE_DISTURBANCE * error() && error() < SATURATED * norm();
    }

    /** The error that no refinement removes. */
    private double floor() {
        return Math.hypot(estimate(Limit.ROUND_OFF), estimate(Limit.DOMAIN));
    }

    private boolean comparesSteps() {
        return member.refinesTime() && !member.hasExact();
    }

    private double size() {
        return member.refinesTime()
                ? Stepping.of(readings).effectiveDt(member.problem.duration())
                : 1 / readings.get(Quantity.CELLS);
    }

    private double error() {
        return readings.get(Quantity.L2);
    }

    private double norm() {
        return Math.sqrt(readings.get(Quantity.CHARGE));
    }
}
