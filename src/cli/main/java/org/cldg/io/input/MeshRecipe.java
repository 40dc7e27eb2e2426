package org.cldg.io.input;

import java.util.List;
import org.cldg.formula.Formula;
import org.cldg.io.text.Setting;
import org.cldg.model.Boundary;
import org.cldg.model.Mesh;
import org.cldg.model.RealFunction;

/** How a case makes its mesh, with its own number of cells or another. */
interface MeshRecipe {
    int MAX_CELLS = 1_000_000_000;

    /** A graded mesh is built from two arrays of doubles. */
    long BYTES_PER_GRADED_CELL = 16;

    int cells();

    Mesh mesh(int cells);

    static MeshRecipe of(CaseKeys keys, Values values) {
        Boundary boundary = values.word(Key.BOUNDARY, Boundary.values());
        if (keys.has(Key.FACES_FILE)) {
            return new Listed(keys.top().file(Key.FACES_FILE).mesh().withBoundary(boundary), keys.get(Key.FACES_FILE));
        }
        List<Double> ends = values.numbers(Key.DOMAIN);
        if (ends.size() != 2) {
            throw keys.get(Key.DOMAIN)
                    .fault("a domain has two ends, not " + ends.size() + "; write it as in " + Key.DOMAIN.example());
        }
        int cells = keys.has(Key.CELLS) ? values.whole(Key.CELLS, 1, MAX_CELLS) : 1;
        if (values.formula(Key.GRADING, Formula::isRisingLine, "z")) {
            return new Uniform(ends.get(0), ends.get(1), cells, boundary);
        }
        RealFunction grading = values.formula(Key.GRADING, formula -> formula.real("grading"), "z");
        Setting origin = keys.given(Key.CELLS).orElse(keys.get(Key.GRADING));
        return new Graded(ends.get(0), ends.get(1), cells, boundary, grading, origin);
    }

    record Uniform(double left, double right, int cells, Boundary boundary) implements MeshRecipe {
        @Override
        public Mesh mesh(int count) {
            return Mesh.uniform(left, right, count).withBoundary(boundary);
        }
    }

    record Graded(double left, double right, int cells, Boundary boundary, RealFunction grading, Setting origin)
            implements MeshRecipe {
        @Override
        public Mesh mesh(int count) {
            // The solver needs several times as much again, so a mesh that takes half the heap is of no use.
            long needed = BYTES_PER_GRADED_CELL * count;
            if (needed > Runtime.getRuntime().maxMemory() / 2) {
                throw origin.fault("a graded mesh of " + count + " cells takes " + (needed >> 20)
                        + " MiB by itself, and Java may use "
                        + (Runtime.getRuntime().maxMemory() >> 20)
                        + " MiB in all; use fewer cells, or grant more with JAVA_OPTS=-Xmx<size>");
            }
            return Mesh.graded(left, right, count, grading).withBoundary(boundary);
        }
    }

    record Listed(Mesh faces, Setting origin) implements MeshRecipe {
        @Override
        public int cells() {
            return faces.cells();
        }

        @Override
        public Mesh mesh(int count) {
            if (count != cells()) {
                throw origin.fault("the file fixes the mesh at " + cells() + " cells, so there is none of " + count
                        + "; to vary the cells, give domain and grading instead");
            }
            return faces;
        }
    }
}
