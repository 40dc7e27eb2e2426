package org.cldg.io.input;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.cldg.formula.Formula;
import org.cldg.formula.LocalFormula;

/** The positions and times near which a field's data or equation may jump, or be too thin for the solver to find. */
final class Features {
    private final Field.Frame frame;
    private final List<LocalFormula> terms;
    private Supplier<double[]> inData = () -> new double[0];

    Features(Field.Frame frame, List<LocalFormula> terms) {
        this.frame = frame;
        this.terms = terms;
    }

    void addData(Formula data) {
        inData = () -> data.landmarks(frame.mesh().left(), frame.mesh().right(), frame.start());
    }

    /** Of samples, the ends and the peak count. */
    void addData(Samples samples) {
        int peak = 0;
        for (int k = 1; k < samples.count(); k++) {
            peak = samples.modulus(k) > samples.modulus(peak) ? k : peak;
        }
        double[] found = {samples.x[0], samples.x[peak], samples.x[samples.count() - 1]};
        inData = () -> found;
    }

    DoubleStream positions() {
        return DoubleStream.concat(
                Arrays.stream(inData.get()),
                terms.stream()
                        .flatMapToDouble(term -> Arrays.stream(landmarks(term).apply(frame.start()))));
    }

    /** Returns the positions at any time, for each term in which they move. */
    Stream<DoubleFunction<double[]>> moving() {
        return terms.stream().filter(LocalFormula::landmarksMove).map(this::landmarks);
    }

    private DoubleFunction<double[]> landmarks(LocalFormula term) {
        return term.landmarks(frame.mesh().left(), frame.mesh().right());
    }

    DoubleStream times() {
        double x = frame.mesh().left()
                + 0.47 * (frame.mesh().right() - frame.mesh().left());
        return terms.stream().flatMapToDouble(term -> Arrays.stream(term.events(frame.start(), frame.end(), x)));
    }
}
