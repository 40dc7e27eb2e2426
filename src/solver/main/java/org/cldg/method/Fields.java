package org.cldg.method;

import java.util.List;
import org.cldg.model.Mesh;

/**
 * All fields of a solution at one time, and their totals.
 *
 * @param all one for each equation
 */
public record Fields(List<? extends Field> all) {
    public Field get(int field) {
        return all.get(field);
    }

    /** Returns the mesh that they are shown on. */
    public Mesh mesh() {
        return get(0).unknowns().mesh();
    }

    /** Returns the count of all their unknowns. */
    public int unknowns() {
        return all.size() * mesh().cells() * (get(0).unknowns().degree() + 1);
    }

    public double charge() {
        return sum((field, unused) -> field.charge(), 0);
    }

    public double momentum() {
        return sum((field, unused) -> field.momentum(), 0);
    }

    public double energy(double time) {
        return sum(Field::energy, time);
    }

    public double density(double x) {
        return sum(Field::density, x);
    }

    /** Returns the L² norm of the gradient. */
    public double gradientNorm() {
        return Math.sqrt(sum((field, unused) -> field.squaredSlope(), 0));
    }

    /** Returns about the share of their norm that is too fine to be held. */
    public double roughness() {
        double charge = charge();
        return charge == 0 ? 0 : Math.sqrt(sum((field, unused) -> field.squaredRoughness(), 0) / charge);
    }

    /** Returns the L² distance from other fields, integrated as these ones integrate. */
    public double distance(Fields other) {
        double distance = 0;
        for (int k = 0; k < all.size(); k++) {
            Field theirs = other.get(k);
            distance = Math.hypot(
                    distance, get(k).distance(x -> theirs.at(x, false), false).l2());
        }
        return distance;
    }

    private interface Reading {
        double of(Field field, double argument);
    }

    /** A reading that captured its argument would be allocated. */
    private double sum(Reading reading, double argument) {
        double total = 0;
        for (int k = 0; k < all.size(); k++) {
            total += reading.of(get(k), argument);
        }
        return total;
    }
}
