package org.cldg.dg.tree;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.cldg.archive.Archive;
import org.cldg.dg.space.Faces;
import org.cldg.model.InvalidProblemException;
import org.cldg.model.Mesh;
import org.cldg.problem.Exterior;
import org.cldg.problem.Settings;

/** An immutable mesh whose cells come from halving those of a base mesh, whose faces therefore stay. */
public final class CellTree {
    private static final int MAX_LEVEL = 48;

    /** Widths are differences of faces, so a cell must span many floating-point numbers. */
    private static final double MIN_WIDTH_IN_ULPS = 4096;

    final List<Cell> cells;
    private final Mesh base;
    public final Mesh mesh;
    public final Exterior exterior;

    /** The base cells before the domain. They have negative numbers, so that a cell keeps its own as the mesh opens. */
    private final int before;

    private CellTree(Mesh base, List<Cell> cells, Exterior exterior) {
        this.base = base;
        this.cells = cells;
        this.exterior = exterior;
        before = -cells.get(0).base();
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
        return new CellTree(
                Mesh.ofFaces(Arrays.copyOf(faces, cells.size() + 1)).withEndsOf(given), cells, Exterior.NONE);
    }

    CellTree with(List<Cell> others) {
        return new CellTree(base, others, exterior);
    }

    /** Returns the tree that goes on beyond one end, with base cells up to some faces, given from that end outwards. */
    public CellTree opened(int side, double[] faces, Exterior wider) {
        List<Cell> all = new ArrayList<>(cells);
        for (int i = 0; i < faces.length; i++) {
            all.add(side == 0 ? 0 : all.size(), new Cell(side == 0 ? -1 - i : base.cells() - before + i, 0, 0));
        }
        return new CellTree(Faces.with(base, faces), all, wider);
    }

    /** Returns the part that lies in the domain. */
    CellTree inside() {
        List<Cell> kept = cells.stream()
                .filter(cell -> left(cell) >= exterior.left().end()
                        && left(cell) < exterior.right().end())
                .toList();
        return new CellTree(
                Faces.between(base, before, before + kept.get(kept.size() - 1).base() + 1), kept, Exterior.NONE);
    }

    /** Returns whether it has any part of a cell. */
    boolean covers(Cell cell) {
        return cell.base() >= -before && cell.base() < base.cells() - before;
    }

    /** Returns the settings of a discretisation on it. */
    public Settings applyTo(Settings settings) {
        return settings.on(mesh, TreeField.DEGREE).with(copy -> copy.exterior = exterior);
    }

    /** Returns whether it has the cells of a tree of the same base. */
    public boolean hasCellsOf(CellTree other) {
        return cells.equals(other.cells);
    }

    public int size() {
        return cells.size();
    }

    double left(Cell cell) {
        return base.face(before + cell.base())
                + base.width(before + cell.base()) * Math.scalb((double) cell.index(), -cell.level());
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
        return Math.scalb(base.width(before + cell.base()), -cell.level());
    }

    boolean canHalve(Cell cell) {
        double far = Math.max(Math.abs(base.face(before + cell.base())), Math.abs(base.face(before + cell.base() + 1)));
        return cell.level() < MAX_LEVEL && width(cell) > MIN_WIDTH_IN_ULPS * Math.ulp(far);
    }

    public void write(Archive out) {
        out.whole(base.cells());
        for (int face = 0; face <= base.cells(); face++) {
            out.number(base.face(face));
        }
        if (base.isOpen()) {
            Exterior unused = exterior.store(out);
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
            Exterior exterior = base.isOpen() ? Exterior.NONE.store(in) : Exterior.NONE;
            int before = exterior.left().exists() ? base.cellAt(exterior.left().end()) : 0;
            List<Cell> cells = new ArrayList<>();
            for (int root = -before; root < base.cells() - before; root++) {
                for (long covered = 0; covered < 1L << MAX_LEVEL; ) {
                    int level = in.small(0);
                    in.require(
                            level <= MAX_LEVEL && covered % (1L << (MAX_LEVEL - level)) == 0,
                            "its cells do not fit together");
                    cells.add(new Cell(root, level, covered >> (MAX_LEVEL - level)));
                    covered += 1L << (MAX_LEVEL - level);
                }
            }
            return new CellTree(base, cells, exterior);
        } catch (InvalidProblemException invalid) {
            throw Archive.damaged("its faces do not increase");
        }
    }
}
