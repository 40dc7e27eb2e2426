package org.cldg.dg.tree;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.cldg.archive.Archive;
import org.cldg.model.InvalidProblemException;
import org.cldg.model.Mesh;

/** An immutable mesh whose cells come from halving those of a base mesh, whose faces therefore stay. */
public final class CellTree {
    private static final int MAX_LEVEL = 48;

    /** Widths are differences of faces, so a cell must span many floating-point numbers. */
    private static final double MIN_WIDTH_IN_ULPS = 4096;

    final List<Cell> cells;
    private final Mesh base;
    public final Mesh mesh;

    private CellTree(Mesh base, List<Cell> cells) {
        this.base = base;
        this.cells = cells;
        double[] faces = new double[cells.size() + 1];
        Arrays.setAll(faces, j -> j < cells.size() ? left(cells.get(j)) : base.right());
        mesh = Mesh.ofFaces(faces).withEndsOf(base);
    }

    /** Returns the tree whose base has the faces of a mesh and some more, with no cell over 1 / parts of the domain. */
    public static CellTree over(Mesh given, double[] moreFaces, int parts) {
        double length = given.right() - given.left();
        double[] fixed = new double[given.cells() + 1 + moreFaces.length];
        int count = 0;
        for (int face = 0; face <= given.cells(); face++) {
            fixed[count++] = given.face(face);
        }
        double near = 64 * Math.ulp(Math.max(Math.abs(given.left()), Math.abs(given.right())));
        double last = Double.NEGATIVE_INFINITY;
        for (double x : moreFaces) {
            int cell = given.cellAt(x);
            if (Math.min(x - last, Math.min(x - given.face(cell), given.face(cell + 1) - x)) > near) {
                fixed[count++] = x;
                last = x;
            }
        }
        Arrays.sort(fixed, 0, count);
        double[] faces = new double[count + parts];
        List<Cell> cells = new ArrayList<>();
        for (int i = 0; i + 1 < count; i++) {
            double width = fixed[i + 1] - fixed[i];
            int pieces = (int) Math.ceil(parts * (width / length) * (1 - 1e-9));
            for (int piece = 0; piece < pieces; piece++) {
                faces[cells.size()] = fixed[i] + width * piece / pieces;
                cells.add(new Cell(cells.size(), 0, 0));
            }
        }
        faces[cells.size()] = given.right();
        return new CellTree(Mesh.ofFaces(Arrays.copyOf(faces, cells.size() + 1)).withEndsOf(given), cells);
    }

    CellTree with(List<Cell> others) {
        return new CellTree(base, others);
    }

    /** Returns whether it has the cells of a tree of the same base. */
    public boolean hasCellsOf(CellTree other) {
        return cells.equals(other.cells);
    }

    public int size() {
        return cells.size();
    }

    double left(Cell cell) {
        return base.face(cell.base()) + base.width(cell.base()) * Math.scalb((double) cell.index(), -cell.level());
    }

    /** Returns whether a cell is too wide for a zone that it reaches into, and can be halved. */
    boolean offends(Cell cell, Zone zone) {
        double width = width(cell);
        return width > zone.widest() && left(cell) < zone.right() && left(cell) + width > zone.left() && canHalve(cell);
    }

    /** Returns whether any cell is. */
    public boolean offends(List<Zone> zones) {
        for (Zone zone : zones) {
            int last = mesh.cellAt(Math.min(zone.right(), mesh.right()));
            for (int j = mesh.cellAt(Math.max(zone.left(), mesh.left())); j <= last; j++) {
                if (offends(cells.get(j), zone)) {
                    return true;
                }
            }
        }
        return false;
    }

    double width(Cell cell) {
        return Math.scalb(base.width(cell.base()), -cell.level());
    }

    boolean canHalve(Cell cell) {
        double far = Math.max(Math.abs(base.face(cell.base())), Math.abs(base.face(cell.base() + 1)));
        return cell.level() < MAX_LEVEL && width(cell) > MIN_WIDTH_IN_ULPS * Math.ulp(far);
    }

    public void write(Archive out) {
        out.whole(base.cells());
        for (int face = 0; face <= base.cells(); face++) {
            out.number(base.face(face));
        }
        cells.forEach(cell -> out.small(cell.level()));
    }

    /** Reads what {@link #write} wrote. The levels of its cells, in order, fix a tree. */
    public static CellTree read(Archive in, Mesh like) {
        DoubleStream.Builder faces = DoubleStream.builder();
        for (int face = in.whole(0); face >= 0; face--) {
            faces.add(in.number(0));
        }
        try {
            Mesh base = Mesh.ofFaces(faces.build().toArray()).withEndsOf(like);
            List<Cell> cells = new ArrayList<>();
            for (int root = 0; root < base.cells(); root++) {
                for (long covered = 0; covered < 1L << MAX_LEVEL; ) {
                    int level = in.small(0);
                    in.require(
                            level <= MAX_LEVEL && covered % (1L << (MAX_LEVEL - level)) == 0,
                            "its cells do not fit together");
                    cells.add(new Cell(root, level, covered >> (MAX_LEVEL - level)));
                    covered += 1L << (MAX_LEVEL - level);
                }
            }
            return new CellTree(base, cells);
        } catch (InvalidProblemException invalid) {
            throw Archive.damaged("its faces do not increase");
        }
    }
}
