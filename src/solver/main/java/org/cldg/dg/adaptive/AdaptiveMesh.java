package org.cldg.dg.adaptive;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.cldg.archive.Archive;
import org.cldg.dg.field.Discretisation;
import org.cldg.dg.field.Interior;
import org.cldg.dg.step.RadauStepper;
import org.cldg.dg.term.Operators;
import org.cldg.dg.tree.CellTree;
import org.cldg.dg.tree.Remeshing;
import org.cldg.dg.tree.TreeField;
import org.cldg.dg.tree.Zone;
import org.cldg.features.Outlook;
import org.cldg.features.PhaseFrame;
import org.cldg.method.Effort;
import org.cldg.method.ErrorBudget;
import org.cldg.method.Fields;
import org.cldg.method.KickFactor;
import org.cldg.problem.Guards;
import org.cldg.problem.Settings;
import org.cldg.simd.Dispatcher;
import org.cldg.storage.Layout;
import org.cldg.storage.Slots;
import org.cldg.watch.Scales;
import org.jspecify.annotations.Nullable;

/** The solution of a pass on its present mesh, which is replaced under it as the tails of its cells rise and fall. */
public final class AdaptiveMesh {
    /** For each pass. Two that share a blind spot agree, so their base cells differ. */
    private static final int[] BASE_CELLS = {5, 7, 6, 11, 5, 7};

    private static final int STEPS_BETWEEN_MERGES = 8;

    /** With its stages, their factors, the check, a side step, and the next mesh beside this one. */
    private static final long BYTES_PER_CELL_AND_STAGE = 12_000;

    private final Settings settings;
    private final Effort effort;
    private final Dispatcher dispatcher;
    final int stages;

    private final PhaseFrame frame;
    final Scales scales;

    /** What a tail is measured in, as a share of the scale. */
    private double unit;

    private int mostCells;
    private boolean full;
    private CellTree tree;
    private Discretisation discretisation;
    private RadauStepper stepper;
    private @Nullable Fields view;
    private @Nullable Interior interior;
    private @Nullable Interior interiorOfView;

    /** The largest tail at the end of the last attempt, in units. */
    private double tail;

    private AdaptiveMesh(Outlook outlook, ErrorBudget budget, Effort effort, CellTree first, Scales scales) {
        settings = outlook.settings;
        frame = outlook.frame;
        this.effort = effort;
        this.scales = scales;

        unit = budget.space();
        stages = stages(settings, budget.delta());
        dispatcher = new Dispatcher(settings);
        mostCells = first.size();
        open(first);
    }

    /** Returns one that holds the initial data, and has these faces among its own. */
    static AdaptiveMesh start(Outlook outlook, ErrorBudget budget, Effort effort, double[] faces) {
        Settings settings = outlook.settings;
        CellTree base = CellTree.over(settings.mesh(), faces, BASE_CELLS[budget.pass() - 1]);
        TreeField u = StartingMesh.fit(
                settings, outlook.data(), base, budget.space(), cellLimit(settings, stages(settings, budget.delta())));
        AdaptiveMesh mesh = new AdaptiveMesh(outlook, budget, effort, u.tree, new Scales(u.charges()));
        mesh.fill(List.of(u));
        return mesh;
    }

    /** Loose steps are bounded by their iteration and not by δ, so two passes with as many stages would err alike. */
    private static int stages(Settings settings, double delta) {
        return Math.max(settings.stages(), delta > 1e-3 ? 4 : delta > 1e-5 ? 5 : delta > 1e-7 ? 6 : 7);
    }

    /** Returns about how many bytes of heap the coarsest mesh needs. */
    public static long memory(Settings settings) {
        return BYTES_PER_CELL_AND_STAGE
                * settings.fields()
                * stages(settings, 0)
                * (settings.mesh().cells() + 100L);
    }

    private static int cellLimit(Settings settings, int stages) {
        return (int) Math.min(
                1 << 25, Runtime.getRuntime().maxMemory() / (BYTES_PER_CELL_AND_STAGE * stages * settings.fields()));
    }

    /** Changes to an empty discretisation, or throws and keeps the present one. */
    private void open(CellTree on) {
        Discretisation opened = new Discretisation(on.applyTo(settings), dispatcher);
        stepper = opened.handTo(this::newStepper);
        discretisation = opened;
        tree = on;
        view = null;
        interior = null;
        interiorOfView = null;
        rescale();
    }

    /** The steps solve the equations in the frame. */
    private RadauStepper newStepper(Discretisation on) {
        Operators stepped = frame.turns()
                ? new Operators(on.space, Guards.equations(frame.equations), settings.conserved())
                : on.operators;
        return new RadauStepper(stepped.dynamics(), stages, on.u, effort);
    }

    /** Returns what {@link RadauStepper#within} has given as fields, with the charges that they keep. */
    Fields viewOf(Slots[] within) {
        stepper.scale(scaleToCharge(within), within, within);
        if (tree.exterior.exists()) {
            interiorOfView = interiorOfView == null ? Interior.of(discretisation) : interiorOfView;
            return interiorOfView.show(within);
        }
        view = view == null ? discretisation.viewOf(within) : view;
        return view;
    }

    /** Returns the present fields within the domain. */
    Fields fields() {
        if (!tree.exterior.exists()) {
            return discretisation.fields;
        }
        interior = interior == null ? Interior.of(discretisation) : interior;
        return interior.show(discretisation.u);
    }

    /** Changes to a tree that reaches further, and evens out its widths. */
    void widen(CellTree wider) {
        moveTo(plan(solution().on(wider).times(scales.weights()), false, List.of()));
    }

    Layout layout() {
        return discretisation.space.layout;
    }

    Discretisation discretisation() {
        return discretisation;
    }

    RadauStepper stepper() {
        return stepper;
    }

    CellTree tree() {
        return tree;
    }

    /** Has the steps measure against the scales as they are now. */
    void rescale() {
        stepper.setScales(scales.ofAll(), scales.weights());
    }

    /** Returns the present total charge. */
    double charge() {
        return settings.conservesCharge() ? scales.largestCharge() : discretisation.fields.charge();
    }

    /**
     * Raises the scales to the end of the attempt. Returns whether a weak field has grown so much that its old weight has spoilt
     * the iteration.
     */
    boolean outgrowsScales() {
        if (settings.conservesCharge()) {
            return false;
        }
        double[] before = scales.weights();
        double[] charges = new double[settings.fields()];
        Arrays.setAll(charges, k -> stepper.charge(stepper.end()[k]));
        scales.note(charges);
        rescale();
        double[] after = scales.weights();
        return IntStream.range(0, after.length).anyMatch(k -> before[k] > 4 * after[k] || after[k] > 4 * before[k]);
    }

    /** Moves u to the end of the attempt, with each field times its factor, and turned out of the frame by its angle. */
    void commit(double[] factors, double[] angles) {
        stepper.commit(factors);
        stepper.state().forEach(fields -> stepper.turn(fields, angles));
    }

    /** Returns the unknowns × stages of a step. */
    double work() {
        return (double) discretisation.settings.unknowns() * stages;
    }

    int mostUnknowns() {
        return settings.fields() * mostCells * (TreeField.DEGREE + 1);
    }

    /** Returns whether the heap has kept the mesh coarser than the tolerance asks. */
    boolean isFull() {
        return full;
    }

    TreeField solution() {
        return copy(stepper.state().get(0));
    }

    /** Returns about how fast the fastest field moves, relative to its scale. */
    double speed(double time) {
        double rate = dispersiveSpeed() + stepper.localRate(time);
        return rate > 0 && Double.isFinite(rate) ? rate : 1;
    }

    /** The same by dispersion alone. */
    double dispersiveSpeed() {
        double rate = 0;
        for (int k = 0; k < settings.fields(); k++) {
            double squaredSlope = discretisation.field(k).squaredSlope() / (scales.of(k) * scales.of(k));
            rate = Math.max(
                    rate, settings.equations().get(k).complexDispersion().abs() * squaredSlope);
        }
        return rate;
    }

    /** Returns the factors that give some fields their first charges, or 1 for a field that does not keep it. */
    double[] scaleToCharge(Slots[] fields) {
        double[] factors = new double[fields.length];
        for (int k = 0; k < fields.length; k++) {
            boolean kept = scales.firstCharge(k) > 0 && settings.conservesCharge(k);
            factors[k] = kept ? Math.sqrt(scales.firstCharge(k) / stepper.charge(fields[k])) : 1;
        }
        return factors;
    }

    /** Returns how far those factors move the fields, relative to their scales. */
    double sizeOfScaling(double[] factors) {
        double squared = 0;
        for (int k = 0; k < factors.length; k++) {
            squared += (factors[k] - 1) * (factors[k] - 1) * scales.firstCharge(k) / (scales.of(k) * scales.of(k));
        }
        return Math.sqrt(squared);
    }

    /** Returns the sum of the sizes of what they add to the charges, relative to the total. */
    double changeOfCharge(double[] factors) {
        double change = 0;
        for (int k = 0; k < factors.length; k++) {
            change += Math.abs(factors[k] * factors[k] - 1) * scales.firstCharge(k);
        }
        return change / (scales.norm() * scales.norm());
    }

    /**
     * Changes the mesh before a step if a tail is near its limit or a zone needs it, or now and then if that saves cells. Returns
     * whether it has.
     */
    boolean adaptIfDue(long steps, boolean merges, List<Zone> zones) {
        boolean due = tail > Remeshing.DUE || tree.offends(zones);
        if (!due && !(merges && steps > 0 && steps % STEPS_BETWEEN_MERGES == 0)) {
            return false;
        }
        CellTree next = plan(solution().times(scales.weights()), merges, zones);
        if (next.size() > Math.max(tree.size(), cellLimit(settings, stages)) && !zones.isEmpty()) {
            full = true;
            return adaptIfDue(steps, merges, List.of());
        }
        boolean changes = due || next.size() < tree.size();
        if (changes) {
            moveTo(next);
        }
        return changes;
    }

    /** Refines the mesh if the attempt has ended with too large a tail, and returns whether it has. */
    boolean refinesForAttempt() {
        TreeField end = copy(stepper.end()).times(scales.weights());
        tail = end.largestTail() / (unit * scales.ofAll());
        if (tail <= Remeshing.TOO_COARSE) {
            return false;
        }
        CellTree next = plan(end, false, List.of());
        boolean finer = next.size() > tree.size();
        if (finer) {
            moveTo(next);
        }
        return finer;
    }

    /** Multiplies u, on a mesh that is refined until it holds the product. */
    void kick(KickFactor factor) {
        while (true) {
            TreeField before = solution();
            discretisation.kick(factor);
            scales.note(solution().charges());
            rescale();
            TreeField after = solution().times(scales.weights());
            CellTree next =
                    after.largestTail() > Remeshing.DUE * unit * scales.ofAll() ? plan(after, false, List.of()) : tree;
            if (next.size() <= tree.size()) {
                return;
            }
            fill(List.of(before));
            moveTo(next);
        }
    }

    /** A mesh that the heap has no room for is planned again, to a looser unit. */
    private CellTree plan(TreeField u, boolean merges, List<Zone> zones) {
        CellTree next = Remeshing.plan(u, unit * scales.ofAll(), merges, zones);
        while (next.size() > Math.max(tree.size(), cellLimit(settings, stages))
                && u.largestTail() > Remeshing.HALVE * unit * scales.ofAll()) {
            full = true;
            unit *= 4;
            next = Remeshing.plan(u, unit * scales.ofAll(), merges, zones);
        }
        return next;
    }

    private void moveTo(CellTree next) {
        List<TreeField> state = new ArrayList<>();
        for (Slots[] field : stepper.state()) {
            state.add(copy(field).on(next));
        }
        Discretisation old = discretisation;
        open(next);
        old.close();
        fill(state);
        mostCells = Math.max(mostCells, next.size());
        tail = 0;
    }

    TreeField copy(Slots[] field) {
        return TreeField.of(tree, layout(), field);
    }

    private void fill(List<TreeField> state) {
        List<Slots[]> fields = stepper.state();
        for (int i = 0; i < state.size(); i++) {
            state.get(i).copyTo(layout(), fields.get(i));
        }
    }

    void write(Archive archive) {
        archive.section("mesh");
        tree.write(archive);
        store(archive);
    }

    static AdaptiveMesh read(Outlook outlook, ErrorBudget budget, Effort effort, Archive saved) {
        saved.section("mesh");
        CellTree tree = CellTree.read(saved, outlook.settings.mesh());
        AdaptiveMesh mesh =
                new AdaptiveMesh(outlook, budget, effort, tree, new Scales(new double[outlook.settings.fields()]));
        return mesh.discretisation.handTo(unused -> {
            mesh.store(saved);
            mesh.rescale();
            return mesh;
        });
    }

    private void store(Archive archive) {
        scales.store(archive);
        for (Slots[] fields : stepper.state()) {
            copy(fields).store(archive).copyTo(layout(), fields);
        }
        unit = archive.number(unit);
        tail = archive.number(tail);
        mostCells = archive.whole(mostCells);
        full = archive.flag(full);
        archive.require(unit > 0, "its tolerance is not valid");
    }
}
