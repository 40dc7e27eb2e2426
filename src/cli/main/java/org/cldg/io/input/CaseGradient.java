package org.cldg.io.input;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.cldg.GroundState;
import org.cldg.formula.Deltas;
import org.cldg.formula.Formula;
import org.cldg.formula.Given;
import org.cldg.formula.Tracking;
import org.cldg.io.text.Setting;
import org.cldg.model.Complex;
import org.cldg.model.Mesh;
import org.cldg.model.Warning;
import org.cldg.model.Warning.Kind;
import org.jspecify.annotations.Nullable;

/** The gradient of a case: its entries for the parameters and tables, and which of those have no derivative. */
public final class CaseGradient {
    /** The keys that set the domain, the mesh or the times. */
    private static final List<Key> OF_THE_FRAME = List.of(
            Key.DOMAIN,
            Key.CELLS,
            Key.GRADING,
            Key.DIMENSION,
            Key.POINTS,
            Key.ORDER,
            Key.DEGREE,
            Key.THETA,
            Key.STAGES,
            Key.START,
            Key.END,
            Key.DT,
            Key.TOLERANCE,
            Key.EVERY,
            Key.BAND);

    private static final Pattern JUMP = Pattern.compile("[<>]|\\b(sign|floor|ceil|mod)\\b");

    final Tracking tracking;

    private final CaseKeys keys;
    private final Parameters parameters;

    /** The entries for what each parameter does through a stationary state. */
    private final Map<String, Integer> throughGround = new HashMap<>();

    /** The names that are known to have no derivative. */
    private final Set<String> fixed = new HashSet<>();

    CaseGradient(CaseKeys keys, Parameters parameters, Mesh mesh) {
        this.keys = keys;
        this.parameters = parameters;
        tracking = new Tracking(mesh.left(), mesh.right(), parameters.tables.slots);
        for (String name : parameters.values.keySet()) {
            tracking.define(
                    name,
                    definitionOf(name)
                            .read(text -> Formula.parse(text, parameters.definitionsFor(text, null, tracking))));
        }
        OF_THE_FRAME.forEach(key -> keys.given(key).ifPresent(setting -> fixed.addAll(parameters.allBehind(setting))));
    }

    private Setting definitionOf(String parameter) {
        return Objects.requireNonNull(keys.parameters().get(parameter));
    }

    /** Returns each field's part of a state as a function that this gradient follows. {@code solved} finds the state of other keys. */
    List<Given> follow(GroundTable ground, Function<CaseKeys, GroundState> solved) {
        Map<Integer, GroundFunction.Varied> bySlot = new TreeMap<>();
        ground.views.forEach(view -> Key.OF_GROUND.forEach(key -> {
            Setting setting = view.given(key).orElse(new Setting("", ""));
            Deltas.arguments(setting.text())
                    .forEach(place -> fixed.addAll(parameters.allBehind(new Setting(place, ""))));
            for (String name : key == Key.GUESS ? Set.<String>of() : parameters.allBehind(setting)) {
                Complex value = parameters.values.get(name);
                if (value == null
                        || key == Key.NODES
                        || JUMP.matcher(setting.text()).find()) {
                    fixed.add(name);
                } else if (!fixed.contains(name) && !throughGround.containsKey(name) && tracking.slot(name, 1) < 0) {
                    throughGround.put(name, tracking.take(1));
                    bySlot.put(
                            throughGround.get(name),
                            new GroundFunction.Varied(
                                    value.re(),
                                    other -> solved.apply(keys.override(
                                            Map.of(Key.GRADIENT.spelling(), ""),
                                            Map.of(name, Double.toString(other))))));
                }
            }
        }));
        return GroundFunction.all(ground, bySlot, true);
    }

    /** Returns the JSON field for the solver's entries: a number for each real parameter, a list for each real table, or null. */
    public Map<String, @Nullable Object> named(double[] entries, Consumer<Warning> warn) {
        tracking.followDefinitions(entries);
        Set<String> none = new HashSet<>(fixed);
        BitSet jumps = tracking.placesJumps();
        for (String name : parameters.values.keySet()) {
            if (jumps.get(tracking.slot(name, 0))
                    || (throughGround.containsKey(name) && jumps.get(throughGround.get(name)))) {
                none.add(name);
                none.addAll(parameters.allBehind(definitionOf(name)));
            }
        }
        Map<String, @Nullable Object> named = new LinkedHashMap<>();
        for (String name : keys.parameters().keySet()) {
            if (tracking.slot(name, 1) < 0) {
                double entry = entries[tracking.slot(name, 0)]
                        + (throughGround.containsKey(name) ? entries[throughGround.get(name)] : 0);
                named.put(name, none.contains(name) || !isFinite(name, warn, entry) ? null : entry);
            }
        }
        parameters.tables.all.forEach((name, table) -> {
            if (table.firstSlot() >= 0) {
                double[] own = Arrays.copyOfRange(
                        entries,
                        table.firstSlot(),
                        table.firstSlot() + table.samples().count());
                boolean isKnown = !none.contains(name) && !jumps.get(table.firstSlot()) && isFinite(name, warn, own);
                named.put(name, isKnown ? Arrays.stream(own).boxed().toList() : null);
            }
        });
        return named;
    }

    private static boolean isFinite(String name, Consumer<Warning> warn, double... entries) {
        boolean finite = Arrays.stream(entries).allMatch(Double::isFinite);
        if (!finite) {
            warn.accept(new Warning(
                    Kind.GRADIENT,
                    "the gradient by " + name + " is null, as a formula has no finite derivative by it at this value;"
                            + " look for a root, logarithm or power of a number that is 0 or less"));
        }
        return finite;
    }
}
