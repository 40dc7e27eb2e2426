package org.cldg.dg.ground;

import org.cldg.storage.Slots;

/**
 * A level so near the state's own that every mixture of the two has a residual of round-off, as in equal wells that barely
 * touch. Where V is even, parity decides the mixture. Elsewhere the doubt is measured.
 */
record Tie(Sphere sphere, StateNewton newton, int nodes) {
    /** Levels further apart than this share of the state's scale are no tie. */
    private static final double APART = 1e-3;

    /** A mesh has no exact parity, and a state that is given one may keep a residual of up to this. */
    private static final double STATIONARY = 1e-7;

    /** Breaks a tie that puts φ in doubt by nearly this accuracy if it can, and returns the relative error that is left. */
    double resolve(double accuracy) {
        // Within the blur, φ may have changed places with a neighbour.
        double doubt = sphere.slides() ? 0 : doubt(nodes - 1, nodes, nodes + 1);
        if (doubt < accuracy / 10) {
            return doubt;
        }
        Slots[][] before = sphere.copy();
        double energy = sphere.cost();
        double blur = 10 * sphere.blur(sphere.first);
        if (sphere.isEven()
                && symmetrise()
                && newton.approach(Math.min(STATIONARY, blur / sphere.first.scale), 10, 0.2, true)
                && Math.abs(sphere.cost() - energy) < 10 * blur * sphere.charge()
                && new Census(sphere, 0).excess(nodes) == 0) {
            return Math.max(asymmetry(), doubtWithinParity());
        }
        sphere.set(before);
        return doubt;
    }

    /** Replaces φ by its part with the parity of its nodes, and returns whether that is of the same level. */
    boolean symmetrise() {
        double mu = sphere.chemicalPotential();
        double scale = sphere.first.scale;

        sphere.shape.symmetrise(nodes % 2 == 0 ? 1 : -1);
        double left = sphere.relative(sphere.phi);
        if (!(left > 1e-12)) {
            return false;
        }
        sphere.vectors.scale(sphere.holdsCharge() ? 1 : 1 / left, sphere.phi, sphere.phi);
        sphere.set(sphere.phi);
        return Math.abs(sphere.chemicalPotential() - mu) < APART * scale;
    }

    /** Returns the relative size of the part of φ with the other parity. */
    double asymmetry() {
        Slots[][] whole = sphere.copy();
        sphere.shape.symmetrise(nodes % 2 == 0 ? -1 : 1);
        double size = sphere.relative(sphere.phi);
        sphere.vectors.scale(1, whole, sphere.phi);
        return size;
    }

    /** Returns the relative error of φ that comes from the levels of its own parity. */
    double doubtWithinParity() {
        return doubt(nodes - 2, nodes + 2);
    }

    /** Returns the blur of the levels over the least curvature of the energy towards the modes of some of them. */
    private double doubt(int... near) {
        return sphere.fields.stream()
                .mapToDouble(field -> doubt(field, near))
                .max()
                .orElseThrow();
    }

    private double doubt(Component field, int[] near) {
        Levels levels = sphere.levels(field);
        Slots[][] product = sphere.vectors.newVector();
        double least = Double.POSITIVE_INFINITY;
        for (int level : near) {
            if (level >= 0 && level < sphere.space.unknowns() - 1) {
                Slots[][] mode = sphere.vector(field, levels.mode(level));
                sphere.project(mode);
                if (!sphere.holdsCharge()) {
                    // The doubt of the amplitude is measured apart.
                    sphere.vectors.sum(mode, -sphere.vectors.dot(sphere.phi, mode) / field.charge, sphere.phi, mode);
                }
                sphere.multiply(mode, product);
                if (sphere.relative(mode) > 0.01) {
                    double curvature = sphere.vectors.dot(mode, product);
                    least = Math.min(least, Math.abs(curvature) / sphere.vectors.dot(mode, mode));
                }
            }
        }
        return least > APART * field.scale ? 0 : sphere.blur(field) / least;
    }
}
