package org.cldg.dg.ground;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.cldg.dg.space.PointSamples;
import org.cldg.model.Mesh;
import org.cldg.model.RealFunction;
import org.cldg.quadrature.Quadrature;

/** Starts for a mixture that share a cloud among its fields: side by side, and as a core in shells. */
final class Partition {
    /** Up to so many fields are tried in every order. More are tried with each one first. */
    private static final int MAX_PERMUTED = 3;

    /** What a field keeps where the others are, so that it can flow back. */
    private static final double TRACE = 0.01;

    private final Sphere sphere;
    private final StationaryState cloud;

    /** The share of the charge to the left of each face. */
    private final double[] before;

    /** The cloud is the sphere's present φ. */
    Partition(Sphere sphere) {
        this.sphere = sphere;
        Mesh mesh = sphere.space.mesh;
        cloud = new StationaryState(sphere, mesh, 0);
        before = new double[mesh.cells() + 1];
        Quadrature rule = Quadrature.gauss(sphere.space.layout.modes);
        for (int cell = 0; cell < mesh.cells(); cell++) {
            before[cell + 1] = before[cell];
            for (int q = 0; q < rule.size(); q++) {
                double x = PointSamples.position(mesh, cell, rule.point(q));
                before[cell + 1] +=
                        mesh.width(cell) * rule.weight(q) * mesh.weight(x) * Math.pow(cloud.value(x), 2) / cloud.charge;
            }
        }
    }

    List<List<RealFunction>> starts() {
        List<List<RealFunction>> starts = new ArrayList<>();
        List<Component> order = new ArrayList<>(sphere.fields);
        for (int turn = 0; turn < order.size(); turn++) {
            add(order, starts);
            if (order.size() == MAX_PERMUTED) {
                add(List.of(order.get(0), order.get(2), order.get(1)), starts);
            }
            Collections.rotate(order, 1);
        }
        return starts;
    }

    private void add(List<Component> order, List<List<RealFunction>> starts) {
        starts.add(inOrder(order, this::shareBefore));
        // Along a radius, side by side is a core in shells already.
        if (cloud.mesh.dimension() == 1) {
            starts.add(inOrder(order, x -> Math.abs(2 * shareBefore(x) - 1)));
        }
    }

    /** Gives each field in turn a stretch, as long as its share of the charge, of a coordinate that runs from 0 to 1. */
    private List<RealFunction> inOrder(List<Component> order, RealFunction coordinate) {
        RealFunction[] start = new RealFunction[order.size()];
        double taken = 0;
        for (Component field : order) {
            double half = field.charge / cloud.charge / 2;
            double middle = taken + half;
            start[field.index] =
                    x -> cloud.value(x) * (TRACE * half + Math.exp(-Math.pow((coordinate.at(x) - middle) / half, 4)));
            taken += 2 * half;
        }
        return List.of(start);
    }

    private double shareBefore(double x) {
        Mesh mesh = cloud.mesh;
        int cell = mesh.cellAt(x);
        return before[cell] + (before[cell + 1] - before[cell]) * (x - mesh.face(cell)) / mesh.width(cell);
    }
}
