package org.cldg.dg.ground;

import java.util.Collections;
import java.util.List;
import org.cldg.model.Equation;
import org.cldg.model.InvalidProblemException;
import org.cldg.model.Mesh;
import org.cldg.model.RealFunction;
import org.cldg.problem.Consistency;
import org.cldg.problem.Guards;
import org.cldg.problem.Settings;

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

    /** Throws unless these equations can have such a state. */
    void requireOf(Settings settings) {
        int fields = settings.fields();
        Settings.require(
                fields == 1 || !isByMu(),
                "chemical-potential",
                mu,
                "a charge for each field of a mixture in its place");
        Settings.require(
                fields == 1 || nodes == 0,
                "nodes",
                nodes,
                "none for a mixture, of which only the least energy is sought");
        Settings.require(
                isByMu() || charges.size() == fields, "charge", charges, "one for each of the " + fields + " field(s)");
        Settings.require(
                guesses.isEmpty() || guesses.size() == fields,
                "guess",
                "given for " + guesses.size() + " field(s)",
                "one for each of the " + fields + ", or none");
        settings.equations().forEach(Wanted::requireStanding);
        new Consistency(settings).requirePlaces();
        Medium medium = new Medium(Guards.equations(settings.equations()));
        if (medium.isGeneral()) {
            Mesh mesh = settings.mesh();
            double charge = isByMu() ? 1 : Collections.max(charges);
            medium.requireEnergy(mesh, charge / (settings.length() * mesh.weight(mesh.right())));
        }
    }

    private static void requireStanding(Equation equation) {
        if (!equation.conservesCharge()
                || equation.movingPotential().isPresent()
                || equation.pointPotentialsVary()
                || !equation.kicks().isEmpty()
                || equation.dispersionRelation().isPresent()
                || !equation.nonlocal().isEmpty()) {
            throw new InvalidProblemException(
                    "ground",
                    "a stationary state needs a real dispersion, a real and local nonlinearity, a real potential in x alone, and no"
                            + " source, kick or value at a wall; give it an equation of its own");
        }
        if (!(equation.dispersion() > 0)) {
            throw new InvalidProblemException(
                    "dispersion",
                    "the energy has a least value only with a positive dispersion; for a negative one, give the state the"
                            + " opposite signs of dispersion, nonlinearity and potential, which leaves it as it is");
        }
    }

    public Wanted from(List<RealFunction> starts) {
        return new Wanted(charges, mu, nodes, starts);
    }
}
