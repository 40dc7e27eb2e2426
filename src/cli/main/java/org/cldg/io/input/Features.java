package org.cldg.io.input;

import java.util.Arrays;
import org.cldg.model.Mesh;

/** The positions near which a case's initial data or potential may jump or be too thin for the solver to find. */
final class Features {
    private Features() {}

    static double[] of(Settings settings, Mesh mesh, double start) {
        Values values = new Values(settings, new Parameters(settings));
        double left = mesh.left();
        double right = mesh.right();
        double[] inPotential = values.formula(Key.POTENTIAL, v -> v.landmarks(left, right, start), "x");
        double[] inData;
        if (settings.has(Key.INITIAL_FILE)) {
            inData = endsAndPeak(settings.file(Key.INITIAL_FILE).samples());
        } else if (settings.has(Key.INITIAL)) {
            inData = values.formula(Key.INITIAL, u -> u.landmarks(left, right, start), "x");
        } else {
            inData = values.formula(Key.EXACT, u -> u.landmarks(left, right, start), "x", "t");
        }
        double[] all = Arrays.copyOf(inData, inData.length + inPotential.length);
        System.arraycopy(inPotential, 0, all, inData.length, inPotential.length);
        return all;
    }

    private static double[] endsAndPeak(Samples samples) {
        int peak = 0;
        for (int k = 1; k < samples.count(); k++) {
            peak = samples.modulus(k) > samples.modulus(peak) ? k : peak;
        }
        return new double[] {samples.x[0], samples.x[peak], samples.x[samples.count() - 1]};
    }
}
