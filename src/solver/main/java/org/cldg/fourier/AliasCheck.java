package org.cldg.fourier;

import org.cldg.fourier.grid.PointGrid;
import org.cldg.fourier.term.Dispersion;
import org.cldg.fourier.term.GridEquations;
import org.cldg.fourier.term.GridState;
import org.cldg.fourier.term.GridTerms;
import org.cldg.storage.Slots;

/**
 * Finds what the terms make that a grid cannot hold. Such a wave poses as one of the grid's, anywhere in the spectrum, so an empty top
 * proves nothing. But it has another phase on a shifted grid, and the rates on the two then differ.
 */
final class AliasCheck {
    /** Rates differ by this share through round-off alone. */
    private static final double ROUND_OFF = 4e-15;

    private static final double NUDGE = -1e-4;

    /** Of each field: how strong its terms were in the last check, the norm of its rate, and that of the error that aliasing may cause. */
    final GridTerms.Strength[] strengths;

    final double[] rates;
    final double[] errors;

    /** Of each field, the most by which its rate departs from a linear one as the fields change: 2 |u|² f′ |u|, if that is all. */
    final double[] responses;

    /** The length of the run. */
    final double span;

    private final GridEquations equations;
    private final PointGrid grid;
    private final GridTerms shifted;
    private final double shift;
    private final Slots[] here;
    private final Slots[] there;
    private final Slots[] moved;
    private final Slots[] nudged;

    /** For each field and wave, the square of the time for which a false rate adds up. */
    private final Slots[][] durations;

    /** A wave soon turns away from what drives it, unless it {@code resonates}. */
    AliasCheck(GridEquations equations, double shift, double span, boolean resonates) {
        this.equations = equations;
        this.shift = shift;
        this.span = span;
        grid = equations.grid;
        shifted = new GridTerms(equations, shift);
        int fields = equations.settings.fields();

        strengths = new GridTerms.Strength[fields];
        rates = new double[fields];
        errors = new double[fields];
        responses = new double[fields];
        here = grid.newFields(fields);
        there = grid.newFields(fields);
        moved = grid.newFields(fields);
        nudged = grid.newFields(equations.terms.allCubic && !equations.settings.isDriven() ? 0 : fields);
        durations = new Slots[fields][];
        for (int field = 0; field < fields; field++) {
            Dispersion dispersion = equations.dispersions.get(field);
            durations[field] = grid.table(place -> {
                double time =
                        span / (1 + (resonates ? 0 : span * Math.abs(PointGrid.at(dispersion.frequencies(), place))));
                return time * time * PointGrid.at(dispersion.inBand, place);
            });
        }
    }

    void check(GridState u, double time, double direction) {
        for (int field = 0; field < rates.length; field++) {
            grid.algebra.shift(u.waves()[field], shift, moved[field]);
            grid.transform.inverse(moved[field], grid.ones(), moved[field]);
        }
        shifted.rate(moved, time, there);
        findResponses(u, time);
        for (int field = 0; field < rates.length; field++) {
            strengths[field] = equations.terms.strength(field, direction);
            rates[field] = Math.sqrt(grid.algebra.charge(here[field]));
            grid.transform.forward(here[field], grid.scale, here[field]);
            grid.transform.forward(there[field], grid.scale, there[field]);
            grid.algebra.shift(there[field], -shift, there[field]);
            grid.algebra.add(there[field], -1, here[field], there[field]);
            grid.algebra.measure(there[field], durations[field], null);
            double difference = Math.sqrt(grid.length * grid.algebra.sum);
            double error = Math.sqrt(grid.length * grid.algebra.firstSum);
            double noise = ROUND_OFF
                    * (rates[field]
                            + strengths[field].whole()
                                    * Math.sqrt(u.fields.get(field).charge()));
            errors[field] = difference > noise ? error * (1 - noise / difference) : 0;
        }
    }

    /** Finds the rates on the grid itself, and how they respond. A state may stand still, with f = 0, and yet be unstable. */
    private void findResponses(GridState u, double time) {
        boolean isKnown = nudged.length == 0;
        for (int field = 0; !isKnown && field < rates.length; field++) {
            grid.algebra.add(u.values[field], (field + 1) * NUDGE, u.values[field], moved[field]);
        }
        if (!isKnown) {
            equations.terms.rate(moved, time, nudged);
        }
        equations.terms.rate(u.values, time, here);
        for (int field = 0; !isKnown && field < rates.length; field++) {
            grid.algebra.add(nudged[field], -1 - (field + 1) * NUDGE, here[field], moved[field]);
            double largest = Math.sqrt(PointGrid.density(moved[field], grid.peakPlace(moved[field]))) / -NUDGE;
            responses[field] = Double.isFinite(largest) ? largest : 0;
        }
    }
}
