package org.cldg.io.input;

import java.util.List;
import java.util.function.Function;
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
        Ends sides = Ends.read(values);
        if (keys.has(Key.FACES_FILE)) {
            return new Listed(keys.top().file(Key.FACES_FILE).mesh(), sides, keys.get(Key.FACES_FILE));
        }
        List<Double> ends = values.numbers(Key.DOMAIN);
        if (ends.size() != 2) {
            throw keys.get(Key.DOMAIN)
                    .fault("a domain has two ends, not " + ends.size() + "; write it as in " + Key.DOMAIN.example());
        }
        int cells = keys.has(Key.CELLS) ? values.whole(Key.CELLS, 1, MAX_CELLS) : 1;
        if (values.formula(Key.GRADING, Formula::isRisingLine, "z")) {
            return new Uniform(ends.get(0), ends.get(1), cells, sides);
        }
        RealFunction grading = values.formula(Key.GRADING, formula -> formula.real("grading"), "z");
        Setting origin = keys.given(Key.CELLS).orElse(keys.get(Key.GRADING));
        return new Graded(ends.get(0), ends.get(1), cells, sides, grading, origin);
    }

    /** What holds at each end, and the dimension. */
    record Ends(Boundary left, Boundary right, int dimension) {
        static Ends read(Values values) {
            CaseKeys keys = values.keys();
            int dimension = keys.has(Key.DIMENSION) ? values.whole(Key.DIMENSION, 1, 3) : 1;
            Boundary both =
                    keys.has(Key.BOUNDARY) ? values.word(Key.BOUNDARY, Boundary.values()) : byDefault(dimension);
            Function<Key, Boundary> own = key -> keys.has(key) ? values.word(key, Boundary.values()) : both;
            return new Ends(own.apply(Key.LEFT_BOUNDARY), own.apply(Key.RIGHT_BOUNDARY), dimension);
        }

        static Boundary byDefault(int dimension) {
            return dimension > 1 ? Boundary.DIRICHLET : Boundary.PERIODIC;
        }

        Mesh onto(Mesh mesh) {
            return mesh.withDimension(dimension).withBoundaries(left, right);
        }
    }

    record Uniform(double left, double right, int cells, Ends ends) implements MeshRecipe {
        @Override
        public Mesh mesh(int count) {
            return ends.onto(Mesh.uniform(left, right, count));
        }
    }

    record Graded(double left, double right, int cells, Ends ends, RealFunction grading, Setting origin)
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
            return ends.onto(Mesh.graded(left, right, count, grading));
        }
    }

    record Listed(Mesh faces, Ends ends, Setting origin) implements MeshRecipe {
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
            return ends.onto(faces);
        }
    }
}
