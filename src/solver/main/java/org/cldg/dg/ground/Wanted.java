package org.cldg.dg.ground;

import java.util.List;
import org.cldg.model.RealFunction;

/**
 * Which state to find.
 *
 * @param charges the ∫ φ² of each field, or none if μ is given
 * @param mu the chemical potential, or NaN if the charges are given
 * @param nodes how often it changes its sign
 * @param guesses where each field starts, or none
 */
public record Wanted(List<Double> charges, double mu, int nodes, List<RealFunction> guesses) {
    boolean isByMu() {
        return charges.isEmpty();
    }

    double charge() {
        return charges.stream().mapToDouble(Double::doubleValue).sum();
    }

    public Wanted from(List<RealFunction> starts) {
        return new Wanted(charges, mu, nodes, starts);
    }
}
