package org.cldg.dg.adaptive;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.cldg.archive.Archive;
import org.cldg.dg.step.Forcing;
import org.cldg.dg.tree.TreeField;
import org.cldg.dg.tree.Zone;
import org.cldg.features.Feature;
import org.cldg.features.MovingFeatures;
import org.cldg.features.Outlook;
import org.cldg.features.StandIn;
import org.cldg.method.Clock;
import org.cldg.method.ErrorBudget;
import org.cldg.model.Boundary;
import org.cldg.model.Equation;
import org.cldg.model.Mesh;
import org.cldg.problem.End;
import org.cldg.problem.Settings;
import org.cldg.watch.Scales;

/**
 * Fits each step and its mesh to the terms of the equation, before the solution shows what they do. A term that is not resolved
 * leaves almost no trace in one step, so it is judged by what it could add up to over the run.
 */
final class TermControl {
    /** The steps that a term may ask for in one pass. Beyond them its error is counted, and no longer removed. */
    private static final double MOST_STEPS = 20_000;

    /** A wave that a step of size τ follows is no shorter than a cell of this width, in units of √(aτ), resolves. */
    private static final double NARROW = 3;

    /** The response to a term may need steps this much shorter than the term itself. */
    private static final double RESPONSE = 8;

    private final Settings settings;
    private final Outlook outlook;
    private final AdaptiveMesh mesh;
    private final Clock clock;
    private final ErrorBudget budget;
    private final double mostSteps;
    private final double span;

    /** The moving features at both ends of the step that was last admitted, and the error that it leaves. */
    private final List<Feature> features = new ArrayList<>();

    private double excess;
    private double unresolved;

    /** The last step that was too long for a term. */
    private double refused = Double.POSITIVE_INFINITY;

    TermControl(Outlook outlook, ErrorBudget budget, AdaptiveMesh mesh, Clock clock) {
        settings = outlook.settings;
        this.outlook = outlook;
        this.mesh = mesh;
        this.clock = clock;
        this.budget = budget;
        mostSteps = MOST_STEPS * budget.reach();
        span = outlook.span();
    }

    /** Goes on from the control of the way so far. */
    void takeOver(TermControl before) {
        unresolved = before.unresolved;
        refused = before.refused;
    }

    /** Returns whether there is a source, or a term that reads t. */
    boolean isNeeded() {
        return settings.isDriven() || outlook.events.varies;
    }

    /** Gives each field that has a source or a value at a wall a low guess of the norm which that brings it to. */
    void findFloors(double speed) {
        Scales scales = mesh.scales;
        for (int round = 0; settings.isDriven() && round < settings.fields(); round++) {
            double[] heights = new double[settings.fields()];
            Arrays.setAll(heights, k -> settings.fields() > 1 ? scales.known(k) / Math.sqrt(settings.length()) : 0);
            Forcing forcing = standIn(TreeField.constant(mesh.tree(), heights));
            for (double time : outlook.times) {
                double[] squares = mesh.copy(forcing.at(time)).charges();
                double duration = Math.min(outlook.events.longest(time), Math.min(span / 100, 1 / speed));
                for (int k = 0; k < squares.length; k++) {
                    if (settings.equations().get(k).source().isPresent()) {
                        scales.raiseFloor(k, Math.sqrt(squares[k]) * duration);
                    }
                    scales.raiseFloor(k, throughWalls(settings.equations().get(k), time, duration));
                }
            }
        }
        for (int k = 0; k < settings.fields(); k++) {
            if (settings.equations().get(k).source().isPresent() && scales.known(k) > 0) {
                // A source made of other fields carries their round-off.
                scales.raiseFloor(k, Math.min(1, 1e-14 / budget.delta()) * scales.ofAll());
            }
        }
        mesh.rescale();
    }

    /** Returns about the norm that the values at the walls bring in, as they spread for some time. */
    private double throughWalls(Equation equation, double time, double duration) {
        Mesh domain = settings.mesh();
        double depth = Math.min(
                settings.length(), Math.sqrt(equation.complexDispersion().abs() * duration));
        double largest = 0;
        for (int side = 0; side < 2; side++) {
            End end = new End(domain, side);
            double x = end.x();
            double height = end.value(equation)
                    .map(value -> StandIn.valueAt(value, x, time).abs())
                    .orElse(0.0);
            boolean isSlope = end.boundary() == Boundary.NEUMANN;
            largest = Math.max(largest, height * (isSlope ? depth : 1) * Math.sqrt(depth * domain.weight(x)));
        }
        return largest / 4;
    }

    private Forcing standIn(TreeField values) {
        Forcing forcing = mesh.stepper().forcing();
        values.copyTo(mesh.layout(), forcing.standIn);
        return forcing;
    }

    /** Returns whether a step from now resolves the terms in time, or is as short as they may ask for. */
    boolean admits(double tau) {
        if (!outlook.events.varies) {
            return true;
        }
        double now = clock.time();
        double size = Math.abs(tau);
        double rounding = outlook.events.rounding();
        List<Feature> before = outlook.tracker.at(now + rounding);
        List<Feature> after = outlook.tracker.at(now + tau - rounding);
        features.clear();
        features.addAll(before);
        features.addAll(after);
        double goal = budget.terms(size / span, clock.steps());
        double error = outlook.tracker.jumpMoves
                ? 0
                : standIn(mesh.solution().flattened()).errorOver(now, tau, rounding) / mesh.scales.ofAll();
        boolean leaps = MovingFeatures.leaps(before, after);
        excess = leaps ? 1 : error > goal ? error : 0;
        double shortest =
                Math.min(span * Math.min(1, clock.steps() / mostSteps) / mostSteps, outlook.events.longest(now) / 64);
        if (excess > 0 && size > Math.max(shortest, 32 * Math.abs(rounding))) {
            refused = size;
            return false;
        }
        return true;
    }

    /** Returns the zones that resolve the terms in space, for the step that was admitted. */
    List<Zone> zones(double tau) {
        List<Zone> zones = new ArrayList<>();
        if (isNeeded() && !outlook.tracker.jumpMoves) {
            Forcing forcing = standIn(mesh.solution().flattened());
            TreeField term = mesh.copy(forcing.at(clock.time() + 0.618 * tau)).times(mesh.scales.weights());
            double narrow = NARROW * Math.sqrt(settings.dispersion() * Math.abs(tau));
            zones.addAll(term.zones(budget.delta() * mesh.scales.ofAll() / span, narrow));
        }
        for (Feature feature : features) {
            // These cells see it wherever it is within the step.
            zones.add(
                    new Zone(feature.left() - feature.width(), feature.right() + feature.width(), feature.width() / 2));
        }
        return zones;
    }

    /** Takes note that the admitted step stands. */
    void commit() {
        unresolved += excess;
    }

    /** Returns what the terms may have added in steps that did not resolve them. */
    double unresolved() {
        return Math.min(1, unresolved);
    }

    /** Returns a size above which no step may be held against the wish of its error. */
    double longestHeld() {
        return unresolved > 0 ? Double.POSITIVE_INFINITY : refused / RESPONSE;
    }

    void store(Archive archive) {
        archive.section("terms");
        unresolved = archive.number(unresolved);
        refused = archive.number(refused);
    }
}
