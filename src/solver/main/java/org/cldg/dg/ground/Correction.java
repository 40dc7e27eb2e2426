package org.cldg.dg.ground;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.cldg.dg.step.StageVectors;
import org.cldg.storage.Slots;

/** Newton's correction d on the sphere, from (J − μ) d = −r, by preconditioned iterations of fixed memory. */
final class Correction {
    private static final int MAX_PRODUCTS = 3000;

    /** Beyond this share of φ a correction is only a direction. */
    static final double FAR = 0.5;

    final Slots[][] step;
    private final Sphere sphere;
    private final StageVectors vectors;
    private final List<Slots[][]> pool = new ArrayList<>();

    Correction(Sphere sphere) {
        this.sphere = sphere;
        vectors = sphere.vectors;
        step = vectors.newVector();
    }

    private Slots[][] vector(int index) {
        while (pool.size() <= index) {
            pool.add(vectors.newVector());
        }
        return pool.get(index);
    }

    /** By conjugate gradients, which stop where the energy curves downwards, so that d always descends. */
    void descend(double reduction) {
        Slots[][] r = vector(0);
        Slots[][] z = vector(1);
        Slots[][] p = vector(2);
        Slots[][] q = vector(3);
        vectors.scale(-1, sphere.residual, r);
        vectors.scale(-1, sphere.gradient(), p);
        vectors.scale(0, p, step);
        double size = vectors.dot(r, p);
        for (int product = 0; product < MAX_PRODUCTS && size > 0; product++) {
            sphere.multiply(p, q);
            double curvature = vectors.dot(p, q);
            if (!(curvature > 0)) {
                vectors.sum(step, FAR / sphere.relative(p), p, step);
                return;
            }
            vectors.sum(step, size / curvature, p, step);
            if (sphere.relative(step) > FAR) {
                return;
            }
            vectors.sum(r, -size / curvature, q, r);
            sphere.project(r);
            sphere.precondition(r, z);
            if (sphere.relative(z) <= reduction * sphere.residualSize()) {
                return;
            }
            double next = vectors.dot(r, z);
            vectors.sum(z, next / size, p, p);
            size = next;
        }
    }

    /** By MINRES, since J − μ is indefinite about a state with nodes. */
    void solve(double reduction) {
        // Lanczos vectors v, their preconditioned forms z, and the directions w: each of this iteration and the last.
        Slots[][][] v = {vector(0), vector(1)};
        Slots[][][] z = {vector(2), vector(3)};
        Slots[][][] w = {vector(4), vector(5)};
        vectors.scale(-1, sphere.residual, v[0]);
        vectors.scale(-1, sphere.gradient(), z[0]);
        for (Slots[][] unused : List.of(v[1], w[0], w[1], step)) {
            vectors.scale(0, z[0], unused);
        }
        double beta = Math.sqrt(vectors.dot(v[0], z[0]));
        double lastBeta = 1;
        double left = beta;
        double goal = reduction * beta;
        double[] cosines = {1, 1};
        double[] sines = {0, 0};
        for (int product = 0; product < MAX_PRODUCTS && Math.abs(left) > goal; product++) {
            vectors.scale(1 / beta, z[0], z[0]);
            sphere.multiply(z[0], z[1]);
            double alpha = vectors.dot(z[0], z[1]);
            vectors.sum(z[1], -beta / lastBeta, v[1], v[1]);
            vectors.sum(v[1], -alpha / beta, v[0], v[1]);
            sphere.project(v[1]);
            sphere.precondition(v[1], z[1]);
            double nextBeta = Math.sqrt(Math.max(0, vectors.dot(v[1], z[1])));
            double pivot = cosines[0] * alpha - cosines[1] * sines[0] * beta;
            double length = Math.hypot(pivot, nextBeta);
            vectors.sum(z[0], -sines[1] * beta, w[1], w[1]);
            vectors.sum(w[1], -(sines[0] * alpha + cosines[1] * cosines[0] * beta), w[0], w[1]);
            vectors.scale(1 / length, w[1], w[1]);
            cosines = new double[] {pivot / length, cosines[0]};
            sines = new double[] {nextBeta / length, sines[0]};
            vectors.sum(step, cosines[0] * left, w[1], step);
            left *= -sines[0];
            lastBeta = beta;
            beta = nextBeta;
            for (Slots[][][] pair : List.of(v, z, w)) {
                Collections.swap(Arrays.asList(pair), 0, 1);
            }
        }
    }
}
