package org.cldg.io.input;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.cldg.formula.Formula;
import org.cldg.formula.LocalFormula;
import org.cldg.io.samples.Samples;

/** The positions and times near which a field's data or equation may jump, or be too thin for the solver to find. */
final class Features {
    private final CaseField.Context context;
    private final List<LocalFormula> terms;
    private Supplier<double[]> inData = () -> new double[0];

    Features(CaseField.Context context, List<LocalFormula> terms) {
        this.context = context;
        this.terms = terms;
    }

    void addData(Formula data) {
        inData = () -> data.landmarks(context.mesh().left(), context.mesh().right(), context.start());
    }

    /** Of samples, the ends and the peak count. */
    void addData(Samples samples) {
        int peak = 0;
        for (int k = 1; k < samples.count(); k++) {
            peak = samples.modulus(k) > samples.modulus(peak) ? k : peak;
        }
        double[] found = {samples.x()[0], samples.x()[peak], samples.x()[samples.count() - 1]};
        inData = () -> found;
    }

    DoubleStream positions() {
        return DoubleStream.concat(
                Arrays.stream(inData.get()),
                terms.stream()
                        .flatMapToDouble(term -> Arrays.stream(landmarks(term).apply(context.start()))));
    }

    /** Returns the positions at any time, for each term in which they move. */
    Stream<DoubleFunction<double[]>> moving() {
        return terms.stream().filter(LocalFormula::landmarksMove).map(this::landmarks);
    }

    private DoubleFunction<double[]> landmarks(LocalFormula term) {
        return term.landmarks(context.mesh().left(), context.mesh().right());
    }

    DoubleStream times() {
        double x = context.mesh().left()
                + 0.47 * (context.mesh().right() - context.mesh().left());
        return terms.stream().flatMapToDouble(term -> Arrays.stream(term.events(context.start(), context.end(), x)));
    }
}
