package org.cldg.study;

import java.util.List;
import org.cldg.model.Mesh;

/**
 * What a study varies. Meshes and steps run from coarse to fine.
 *
 * @param mostStages 0 if the steps are given; else they are chosen, with at most this many stages
 */
record Grid(List<Mesh> meshes, List<Integer> degrees, List<Double> thetas, List<Double> dts, int mostStages) {
    boolean automatic() {
        return mostStages > 0;
    }

    boolean refinesTime() {
        return meshes.size() == 1 && dts.size() > 1;
    }

    int seriesLength() {
        return refinesTime() ? dts.size() : meshes.size();
    }

    Mesh finest() {
        return meshes.get(meshes.size() - 1);
    }
}
