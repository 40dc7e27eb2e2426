package org.cldg.features;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.cldg.method.Frozen;
import org.cldg.model.Boundary;
import org.cldg.model.Coefficient;
import org.cldg.model.Complex;
import org.cldg.model.Equation;
import org.cldg.model.Mesh;
import org.cldg.model.Profile;
import org.cldg.model.RealFunction;
import org.cldg.model.Warning.Kind;
import org.cldg.problem.Guards;
import org.cldg.problem.Settings;
import org.cldg.warning.Warnings;
import org.jspecify.annotations.Nullable;

/** What one field's initial data, potential and source do between the points of a mesh: their jumps and thin features. */
public final class StartFeatures {
    /** The samples over the domain. A small fixed mesh gets fewer, so that it stays cheap to start. */
    static final int SAMPLES = 1 << 14;

    private static final int SAMPLES_PER_UNKNOWN = 64;

    /** A jump across periodic ends gets a warning above this share of the peak. */
    private static final double SEAM = 0.01;

    /** The outermost Gauss point of a cell sees the tail of a feature in a neighbour that is this much narrower. */
    private static final double WIDENING = 64;

    /** As a share of the domain. */
    private static final double THIN_CELL = 1.0 / 1024;

    private final Settings settings;
    private final Mesh mesh;
    public final List<Feature> inData;
    public final List<Feature> inPotential;
    public final List<Feature> inSource;

    /** The jump of the data across periodic ends, or at Dirichlet or open ones, as a share of its peak. */
    private final double jumpAtEnds;

    /** For each end, by what share the data misses a value that is given there. */
    private final double[] misfits = new double[2];

    private OptionalDouble gaveUp = OptionalDouble.empty();

    private StartFeatures(Settings settings, int field, @Nullable Profile given, int pass) {
        Profile initial = given == null ? null : Guards.profile(given, Guards.INITIAL);
        this.settings = settings;
        mesh = settings.mesh();
        int samples = settings.adapts()
                ? FeatureSearch.staggered(samples(settings), pass)
                : (int) Math.min(samples(settings), (long) SAMPLES_PER_UNKNOWN * settings.unknowns());
        if (initial == null || given instanceof Frozen) {
            // A state of the solver's own has no jump but its errors, and knows where it is thin.
            inData = given instanceof Frozen state ? thinPlaces(state.mesh()) : List.of();
            jumpAtEnds = 0;
        } else {
            FeatureSearch data = examine(initial, samples, FeatureSearch.NOTABLE);
            inData = data.finds();
            jumpAtEnds = jumpAtEnds(initial, field) / data.largest();
            Equation equation = settings.equations().get(field);
            equation.leftValue()
                    .ifPresent(
                            b -> misfits[0] = misfit(initial, data.largest(), b, mesh.leftBoundary(), mesh.left(), 1));
            equation.rightValue()
                    .ifPresent(b ->
                            misfits[1] = misfit(initial, data.largest(), b, mesh.rightBoundary(), mesh.right(), -1));
        }
        inPotential = search(StandIn.multiplier(settings, field), samples);
        inSource = search(StandIn.source(settings, field), samples);
    }

    static int samples(Settings settings) {
        return settings.namesAll() ? SAMPLES / 8 : SAMPLES;
    }

    /** Returns the cells that are far narrower than a base cell can see, and than those before and no wider than those after. */
    private List<Feature> thinPlaces(Mesh cells) {
        return IntStream.range(1, cells.cells() - 1)
                .filter(j -> cells.width(j) < THIN_CELL * settings.length()
                        && cells.width(j) < 0.75 * cells.width(j - 1)
                        && cells.width(j) < 1.5 * cells.width(j + 1))
                .filter(j -> IntStream.range(j, Math.min(cells.cells(), j + 8))
                        .allMatch(next -> cells.width(next) > 0.75 * cells.width(j)))
                .mapToObj(j -> new Feature(cells.face(j), cells.face(j) + 4 * cells.width(j)))
                .toList();
    }

    private List<Feature> search(Optional<RealFunction> function, int samples) {
        return function.isEmpty()
                ? List.of()
                : examine(new RealProfile(function.get()), samples, FeatureSearch.FAINT)
                        .finds();
    }

    private FeatureSearch examine(Profile function, int samples, double atHints) {
        Feature domain = new Feature(mesh.left(), mesh.right());
        FeatureSearch search = FeatureSearch.of(settings, function, domain, samples, settings.features(), atHints);
        gaveUp = gaveUp.isPresent() ? gaveUp : search.gaveUp();
        return search;
    }

    /** Searches the domain. The functions may throw a {@link org.cldg.problem.FunctionFailure}. */
    public static StartFeatures of(Settings settings, int field, Profile initial) {
        return new StartFeatures(settings, field, initial, 1);
    }

    /** The same for the first equation alone. */
    public static StartFeatures ofEquation(Settings settings) {
        return new StartFeatures(settings, 0, null, 1);
    }

    /** The same for every field, at other positions in each pass. */
    public static List<StartFeatures> ofAll(Settings settings, List<Profile> initial, int pass) {
        List<StartFeatures> all = new ArrayList<>();
        for (Profile data : initial) {
            all.add(new StartFeatures(settings, all.size(), data, pass));
        }
        return all;
    }

    /** The ends are read from just inside, as a formula may switch exactly there. */
    private double jumpAtEnds(Profile initial, int field) {
        double inside = Math.min(resolution(), settings.length() / 4);
        Complex first = initial.at(mesh.left() + inside);
        Complex last = initial.at(mesh.right() - inside);
        if (mesh.boundary() == Boundary.PERIODIC) {
            return FeatureSearch.distance(first, last);
        }
        Equation equation = settings.equations().get(field);
        return Math.max(
                jumpAtEnd(first, mesh.leftBoundary(), mesh.left(), equation.leftValue()),
                jumpAtEnd(last, mesh.rightBoundary(), mesh.right(), equation.rightValue()));
    }

    private double jumpAtEnd(Complex data, Boundary end, double x, Optional<Coefficient> value) {
        Complex outside =
                value.map(b -> StandIn.valueAt(b, x, settings.startTime())).orElse(new Complex(0, 0));
        return end == Boundary.NEUMANN ? 0 : FeatureSearch.distance(data, outside);
    }

    /** A slope is judged against that of the longest wave, at least. */
    private double misfit(Profile initial, double peak, Coefficient value, Boundary end, double x, int inwards) {
        double step = inwards * Math.max(resolution(), 1e-7 * settings.length());
        Complex near = initial.at(x + step);
        Complex own = end == Boundary.DIRICHLET
                ? near
                : initial.at(x + 2 * step).minus(near).times(1 / step);
        Complex given = StandIn.valueAt(value, x, settings.startTime());
        double scale = end == Boundary.DIRICHLET ? peak : Math.max(own.abs(), Math.PI * peak / settings.length());
        return FeatureSearch.distance(own, given) / Math.max(scale, given.abs());
    }

    /** Returns the distance under which two positions count as one. */
    private double resolution() {
        return 64 * settings.ulp();
    }

    /** Returns, in increasing order, the inner positions at which to cut the domain for what these and some more have found. */
    public static double[] facesOfAll(List<StartFeatures> starts, List<Feature> more) {
        List<Feature> finds = new ArrayList<>(more);
        for (StartFeatures start : starts) {
            finds.addAll(start.inData);
            finds.addAll(start.inPotential);
            finds.addAll(start.inSource);
        }
        return starts.get(0).faces(finds);
    }

    /** Returns the faces for some of the features. */
    public double[] faces(List<Feature> finds) {
        TreeSet<Double> faces = new TreeSet<>(List.of(mesh.left(), mesh.right()));
        for (double x : settings.pointPositions()) {
            addApart(faces, x, resolution() / 4);
        }
        for (Feature feature : finds) {
            if (feature.isJump()) {
                addApart(faces, feature.left(), resolution());
            }
        }
        double length = settings.length();
        for (Feature feature : finds) {
            double reach = 2 * feature.width();
            for (; reach > 0 && reach < length / 16; reach *= WIDENING) {
                addApart(faces, feature.centre() - reach, Math.max(reach / 2, resolution()));
                addApart(faces, feature.centre() + reach, Math.max(reach / 2, resolution()));
                if (reach * WIDENING > length / 50) {
                    break;
                }
            }
        }
        NavigableSet<Double> inner = faces.subSet(mesh.left(), false, mesh.right(), false);
        return inner.stream().mapToDouble(Double::doubleValue).toArray();
    }

    private static void addApart(NavigableSet<Double> faces, double x, double distance) {
        Double below = faces.floor(x);
        Double above = faces.ceiling(x);
        if (below != null && above != null && x - below > distance && above - x > distance) {
            faces.add(x);
        }
    }

    /** Returns whether the initial data jumps: inside the domain, across periodic ends, or at a Dirichlet wall. */
    public boolean dataJumps() {
        return jumpAtEnds > FeatureSearch.NOTABLE || inData.stream().anyMatch(Feature::isJump);
    }

    /** Warns if a search has given up, or the initial data jumps across periodic ends or misses a value at a wall. */
    public void warn(Warnings warnings) {
        FeatureSearch.warnOfGivingUp(gaveUp, "x", warnings);
        for (int side = 0; side < 2; side++) {
            if (misfits[side] > SEAM) {
                warnings.add(
                        Kind.WALLS,
                        Map.of("misfit", misfits[side]),
                        "the initial data misses %s-value at the start by %.0f%%, and that makes waves that no mesh resolves;"
                                + " make them agree, or let the value rise smoothly from that of the data",
                        side == 0 ? "left" : "right",
                        100 * misfits[side]);
            }
        }
        if (mesh.boundary() == Boundary.PERIODIC && jumpAtEnds > SEAM) {
            warnings.add(
                    Kind.SEAM,
                    Map.of("jump", jumpAtEnds),
                    "the initial data jumps by %.0f%% of its peak across the seam where the periodic ends meet, and that"
                            + " makes waves that no mesh resolves; use walls (boundary neumann or dirichlet), or a domain"
                            + " on which the data is periodic",
                    100 * jumpAtEnds);
        }
    }
}
