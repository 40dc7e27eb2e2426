package org.cldg.io.input;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.cldg.GroundState;
import org.cldg.SolverException;
import org.cldg.formula.Given;
import org.cldg.formula.Lazy;
import org.cldg.io.text.BadInputException;
import org.cldg.model.Mesh;

/**
 * What formulas call as ground(x). For a gradient, it is differentiated by differences of order 4: by each parameter of its table from
 * four more states, and by its argument within a cell.
 *
 * @param bySlot for the entry that each such parameter has for the state alone: its value, and the state at any other
 */
record GroundFunction(GroundTable table, int field, Map<Integer, Varied> bySlot, boolean isTracked) implements Given {
    private static final double STEP = 1e-3;

    /** Returns the part of each field. */
    static List<Given> all(GroundTable table, Map<Integer, Varied> bySlot, boolean isTracked) {
        return IntStream.range(0, table.views.size())
                .<Given>mapToObj(field -> new GroundFunction(table, field, bySlot, isTracked))
                .toList();
    }

    /** The state as a function of one parameter. Its neighbours are found when they are first needed. */
    static final class Varied {
        private final double step;
        private final Lazy<List<GroundState>> neighbours;

        Varied(double value, DoubleFunction<GroundState> stateAt) {
            step = STEP * (value == 0 ? 1 : Math.abs(value));
            neighbours = new Lazy<>(() -> {
                try {
                    return IntStream.rangeClosed(-2, 2)
                            .filter(n -> n != 0)
                            .mapToObj(n -> stateAt.apply(value + n * step))
                            .toList();
                } catch (BadInputException | SolverException none) {
                    return List.of();
                }
            });
        }

        double slope(int field, double x) {
            List<GroundState> states = neighbours.get();
            return states.isEmpty()
                    ? Double.NaN
                    : difference(
                            n -> states.get(n < 0 ? n + 2 : n + 1).field(field).value(x), step);
        }
    }

    private static double difference(IntToDoubleFunction at, double step) {
        return (8 * (at.applyAsDouble(1) - at.applyAsDouble(-1)) - (at.applyAsDouble(2) - at.applyAsDouble(-2)))
                / (12 * step);
    }

    @Override
    public double at(double x) {
        return table.state().field(field).value(x);
    }

    @Override
    public Optional<Given> slope() {
        return !isTracked
                ? Optional.empty()
                : Optional.of(x -> {
                    Mesh mesh = table.state().mesh();
                    double step = STEP / 2 * mesh.width(mesh.cellAt(x));
                    return difference(n -> at(x + n * step), step);
                });
    }

    @Override
    public BitSet slots() {
        BitSet slots = new BitSet();
        bySlot.keySet().forEach(slots::set);
        return slots;
    }

    @Override
    public void pull(double[] x, double[] weights, int count, double[] gradient) {
        bySlot.forEach((slot, varied) -> {
            for (int i = 0; i < count; i++) {
                gradient[slot] += weights[i] * varied.slope(field, x[i]);
            }
        });
    }
}
