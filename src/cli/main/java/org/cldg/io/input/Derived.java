package org.cldg.io.input;

import java.util.List;
import org.cldg.formula.Formula;
import org.cldg.formula.LocalFormula;
import org.cldg.formula.Manufacture;
import org.cldg.formula.Nonlocals;
import org.cldg.model.Boundary;
import org.cldg.model.Mesh;

/** What a case derives from its exact solution: the value at a wall, and a manufactured source. */
final class Derived {
    private Derived() {}

    static boolean manufactures(Values values) {
        return values.keys().has(Key.MANUFACTURE) && values.isOn(Key.MANUFACTURE);
    }

    /** Returns whether the value at a wall is that of the exact solution. */
    static boolean isExact(Values values, Key wall) {
        return values.keys()
                .given(wall)
                .filter(given -> given.text().equals(Key.EXACT.spelling()))
                .isPresent();
    }

    /** Returns the exact solution of a field, which another key needs. */
    static LocalFormula exact(Values values, Key needs) {
        CaseKeys keys = values.keys();
        if (!keys.has(Key.EXACT) || !keys.isFormula(Key.EXACT)) {
            throw keys.get(needs)
                    .fault("this needs the exact solution as a formula, and "
                            + (keys.has(Key.EXACT)
                                    ? "it is a function"
                                    : keys.fields().isEmpty() ? "the case has none" : "a field has none")
                            + "; give it as in " + Key.EXACT.example());
        }
        return values.formula(Key.EXACT, Formula::atPoints, "x", "t");
    }

    /** Returns the exact u or u_x at a wall. It is taken just inside, since a formula may have a corner or a jump on the wall. */
    static LocalFormula wallValue(Values values, Key wall, Mesh mesh) {
        LocalFormula exact = exact(values, wall);
        boolean isLeft = wall == Key.LEFT_VALUE;
        boolean isSlope = (isLeft ? mesh.leftBoundary() : mesh.rightBoundary()) == Boundary.NEUMANN;
        if (isSlope && values.tracking() != null) {
            values.tracking().addSlopesOf(exact);
        }
        double inset = Math.ulp(Math.max(-mesh.left(), mesh.right()));
        return values.keys()
                .get(wall)
                .read(text -> exact.at(isLeft ? mesh.left() + inset : mesh.right() - inset, isSlope));
    }

    /** Returns the whole source with which the exact solutions solve the equation of one field. */
    static LocalFormula source(
            List<Values> fields, int own, Mesh mesh, Nonlocals nonlocals, LocalFormula f, LocalFormula given) {
        Values values = fields.get(own);
        CaseKeys keys = values.keys();
        List<LocalFormula> exact =
                fields.stream().map(field -> exact(field, Key.MANUFACTURE)).toList();
        if (!nonlocals.values().isEmpty()) {
            throw keys.get(Key.MANUFACTURE)
                    .fault(
                            "no source can be derived for filter, integral or u_x; drop those terms, or drop manufacture and give the source by hand");
        }
        if (values.tracking() != null) {
            values.tracking().addSlopesOf(exact.get(own));
        }
        Manufacture source = new Manufacture(exact, own);
        if (keys.has(Key.DISPERSION_RELATION)) {
            LocalFormula omega = values.local(Key.DISPERSION_RELATION, LocalFormula::ofWaves);
            keys.get(Key.DISPERSION_RELATION).read(text -> {
                source.addRelation(omega);
                return text;
            });
        } else {
            source.addDispersion(values.formula(Key.DISPERSION, Formula::atPoints), mesh.dimension());
        }
        source.addFactors(
                f,
                keys.term(Key.POTENTIAL, mesh)
                        .map(function -> LocalFormula.ofFunction(function.parts(mesh)))
                        .orElseGet(() -> values.local(Key.POTENTIAL, LocalFormula::ofPotential)));
        return keys.get(Key.MANUFACTURE).read(text -> source.withSource(given));
    }
}
