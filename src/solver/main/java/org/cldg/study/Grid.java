package org.cldg.study;

import java.util.List;
import org.cldg.model.Mesh;

/**
 * What a study varies. Meshes and steps run from coarse to fine.
 *
 * @param mostStages 0 if the steps are given; else they are chosen, with at most this many stages
 */
record Grid(
        List<Mesh> meshes,
        List<Integer> degrees,
        List<Double> thetas,
        List<Integer> stages,
        List<Double> dts,
        int mostStages) {
    boolean automatic() {
        return mostStages > 0;
    }

    boolean refinesTime() {
        return meshes.size() == 1 && dts.size() > 1;
    }

    int seriesLength() {
        return refinesTime() ? dts.size() : meshes.size();
    }

    List<Stepping> steppings() {
        return stages.stream()
                .flatMap(count -> dts.stream().map(dt -> new Stepping(count, dt)))
                .toList();
    }

    Mesh finest() {
        return meshes.get(meshes.size() - 1);
    }
}
