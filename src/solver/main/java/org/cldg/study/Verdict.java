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

    double order(Measure measure, int field) {
        if (previous == null) {
            return Double.NaN;
        }
        double before = previous.readings.get(measure, field);
        if (member.hasExact()) {
            return Orders.ofErrors(previous.size(), size(), before, readings.get(measure, field));
        }
        if (previous.previous == null) {
            return Double.NaN;
        }
        double[] sizes = {previous.previous.size(), previous.size(), size()};
        return Orders.ofDifferences(
                sizes, before, readings.get(measure, field), member.refinesTime() || measure.superconverges());
    }

    /** The estimates are of the L² error of all fields together, so they bound their part in any one. */
    boolean isReliable(Measure measure, int field) {
        if (previous == null || Double.isNaN(order(measure, field))) {
            return false;
        }
        return switch (measure) {
            case L2 -> field == Readings.ALL_FIELDS ? isWholeReliable() : isPartReliable(previous, measure, field);
            case AVERAGE, FLUX -> isPartReliable(previous, measure, field);
            case LINF -> isReliable(Measure.L2, field);
            case GRADIENT_L2, GRADIENT_FLUX ->
                isReliable(measure == Measure.GRADIENT_L2 ? Measure.L2 : Measure.FLUX, field)
                        && isGradientAboveFloor(measure, field)
                        && previous.isGradientAboveFloor(measure, field);
        };
    }

    /**
     * No estimate tells the space error of a part, so in a study of time only its order can show that it has none. Nor does one see
     * the mesh's fastest waves outlast a long step, which can make a small error rise.
     */
    private boolean isPartReliable(Verdict before, Measure measure, int field) {
        return standsOut(measure, field)
                && before.standsOut(measure, field)
                && (member.refinesTime() ? isAsDesigned(order(measure, field)) : order(measure, field) > 0);
    }

    private boolean standsOut(Measure measure, int field) {
        double others = member.refinesTime() ? floor() : Math.hypot(timeInError(), floor());
        double norm = field == Readings.ALL_FIELDS || member.mesh().isOpen()
                ? norm()
                : Math.sqrt(readings.get(Quantity.CHARGE, field));
        return others < SPACE_DISTURBANCE * readings.get(measure, field)
                && readings.get(Measure.L2, field) < SATURATED * norm;
    }

    private boolean isAsDesigned(double order) {
        return Math.abs(order / (2 * readings.get(Quantity.STAGES)) - 1) < TIME_MISMATCH;
    }

    private boolean isWholeReliable() {
        double order = order(Measure.L2, Readings.ALL_FIELDS);
        if (previous == null || !isAboveFloor() || !previous.isAboveFloor()) {
            return false;
        }
        // The time error of a coarse mesh differs from the estimate, but noise does not fall at the order of the step.
        return (comparesSteps() && isAsDesigned(order)) || (measuresRefinement() && previous.measuresRefinement());
    }

    /** Differentiating multiplies errors that are as rough as the mesh by up to (k + 1)² / h. */
    private boolean isGradientAboveFloor(Measure measure, int field) {
        Mesh mesh = member.mesh();
        double width = mesh.width(0);
        for (int cell = 1; !mesh.isUniform() && cell < mesh.cells(); cell++) {
            width = Math.min(width, mesh.width(cell));
        }
        double rough =
                Math.ulp(1.0) * norm() + estimate(Limit.DOMAIN) * Math.sqrt(width / (mesh.right() - mesh.left()));
        return rough * Math.pow(member.degree() + 1, 2) / width < SPACE_DISTURBANCE * readings.get(measure, field);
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
            return comparesSteps() ? 0 : readings.get(Quantity.ROUGHNESS) * Math.sqrt(readings.get(Quantity.CHARGE));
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
        return readings.get(Measure.L2, Readings.ALL_FIELDS);
    }

    private double norm() {
        return member.problem.norm(readings);
    }
}
