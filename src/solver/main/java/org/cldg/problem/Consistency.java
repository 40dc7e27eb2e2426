package org.cldg.problem;

import java.util.Locale;
import org.cldg.model.Boundary;
import org.cldg.model.Delta;
import org.cldg.model.Equation;
import org.cldg.model.InvalidProblemException;
import org.cldg.model.Invariant;
import org.cldg.model.Mesh;
import org.cldg.model.Method;
import org.cldg.model.Projection;
import org.cldg.model.Sensitivity;

/** Refuses settings that do not go together. */
public record Consistency(Settings settings) {
    /** Throws unless the steps can keep what they are asked to. */
    public void requireInvariant() {
        if (settings.conserved() == Invariant.CHARGE) {
            return;
        }
        if (settings.fields() > 1 || !settings.conservesEnergy()) {
            throw new InvalidProblemException(
                    "conserve",
                    "this equation has no conserved energy that the steps could keep: that needs one field, a real dispersion, a real"
                            + " nonlinearity in s alone, a real potential in x alone, and no source, open end or value at a wall; drop conserve");
        }
        if (settings.adapts()) {
            throw new InvalidProblemException(
                    "conserve",
                    "the energy is kept only on a given mesh and step; give cells and dt and no tolerance, or drop conserve");
        }
    }

    /** Throws unless each value at an end has a wall, and each point potential a place. */
    public void requirePlaces() {
        Mesh mesh = settings.mesh();
        for (Equation equation : settings.equations()) {
            requireWall(equation, new End(mesh, 0));
            requireWall(equation, new End(mesh, 1));
            for (Delta point : equation.pointPotentials()) {
                if (point.at() < mesh.left() || point.at() > mesh.right() || mesh.weight(point.at()) == 0) {
                    throw new InvalidProblemException(
                            "potential",
                            "a delta at x = " + point.at()
                                    + (mesh.weight(point.at()) == 0
                                            ? " lies on the axis, which has no weight"
                                            : " lies outside the domain")
                                    + "; move it to between " + mesh.left() + " and " + mesh.right());
                }
            }
        }
    }

    private static void requireWall(Equation equation, End end) {
        Boundary kind = end.boundary();
        if (end.value(equation).isPresent() && (kind == Boundary.PERIODIC || kind == Boundary.OPEN || end.isAxis())) {
            throw new InvalidProblemException(
                    end.name() + "-value",
                    "the " + end.name() + " end is "
                            + (end.isAxis() ? "the axis" : kind.name().toLowerCase(Locale.ROOT))
                            + ", and takes no value; drop " + end.name() + "-value, or "
                            + (end.isAxis()
                                    ? "start the domain above 0"
                                    : "make that end a dirichlet or neumann wall"));
        }
    }

    /** Throws unless the run has an adjoint, if it needs one. */
    public void requireAdjoint() {
        Sensitivity sensitivity = settings.sensitivity();
        Mesh mesh = settings.mesh();
        for (int field = 0; field < settings.fields() && sensitivity != null && mesh.isOpen(); field++) {
            boolean ofKick = settings.equations().get(field).kicks().stream()
                    .anyMatch(kick -> sensitivity.pullback(kick.strength()).isPresent());
            if (ofKick
                    || (mesh.dimension() > 1
                            && sensitivity
                                    .pullback(Sensitivity.Term.DISPERSION, field)
                                    .isPresent())) {
                throw new InvalidProblemException(
                        "gradient",
                        "with an open end, a gradient cannot follow a parameter in "
                                + (ofKick ? "a kick" : "the dispersion of a radial run")
                                + "; write a number there, or close the end");
            }
        }
        boolean isRadau =
                settings.projection() == Projection.RADAU && !settings.adapts() && settings.method() != Method.FOURIER;
        if (sensitivity != null && (settings.conserved() == Invariant.ENERGY || isRadau)) {
            throw new InvalidProblemException(
                    "gradient",
                    "a gradient needs plain Gauss steps and the l2 projection; drop "
                            + (isRadau ? "projection" : "conserve") + ", or gradient");
        }
    }

    /** Throws unless a method that is allowed can do all that is asked. */
    public void requireMethod() {
        Spectral spectral = settings.spectral();
        String fourier =
                settings.method() == Method.FOURIER && settings.keyOfFourier().isEmpty()
                        ? "method"
                        : settings.keyOfFourier();
        String what = switch (fourier) {
                    case "method" -> "method = \"fourier\" asks for";
                    case "nonlinearity", "source" -> "a filter, integral or derivative in the " + fourier + " needs";
                    default -> fourier + " needs";
                }
                + " the Fourier method";
        if (!fourier.isEmpty() && !settings.keyOfLdg().isEmpty()) {
            throw new InvalidProblemException(
                    settings.keyOfLdg(),
                    what
                            + switch (settings.keyOfLdg()) {
                                case "boundary" -> ", which has only periodic ends; drop boundary";
                                case "dimension" -> ", which has no radius; drop dimension";
                                case "potential" -> ", which takes no delta in x; smooth that part of the potential";
                                default -> ", which does not keep the energy exactly; drop conserve";
                            }
                            + (settings.keyOfLdg().equals("potential") ? ", or drop " : ", or ")
                            + fourier);
        }
        if (!fourier.isEmpty() && settings.method() == Method.LDG) {
            throw new InvalidProblemException(
                    fourier, what + ", but the method is LDG; choose the Fourier method, or drop " + fourier);
        }
        Settings.require(
                fourier.isEmpty() || settings.adapts() || spectral.points() > 0,
                "points",
                "not set",
                "the size of the grid, or a tolerance");
        if (spectral.hasBand()
                && !spectral.holds(2
                        * Math.PI
                        / settings.length()
                        * Math.ceil(spectral.least() * settings.length() / (2 * Math.PI) - 1e-14))) {
            throw new InvalidProblemException(
                    "band",
                    "the band holds no wave of this domain, whose k are the multiples of "
                            + (float) (2 * Math.PI / settings.length()) + "; widen the band or the domain");
        }
    }
}
