package org.cldg.batch.study;

import java.util.List;
import java.util.Locale;
import org.cldg.study.Measure;

/** The names of a {@link Measure} in the JSON fields and the tables of a study. */
enum Norm {
    L2(Measure.L2, "L2", "$L^2$"),
    LINF(Measure.LINF, "max", "$L^\\infty$"),
    GRADIENT_L2(Measure.GRADIENT_L2, "u_x", "$u_x$"),
    AVERAGE(Measure.AVERAGE, "average", "average"),
    FLUX(Measure.FLUX, "flux", "$\\hat u$"),
    GRADIENT_FLUX(Measure.GRADIENT_FLUX, "u_x flux", "$\\hat u_x$");

    static final List<Norm> PLAIN = List.of(L2, LINF, GRADIENT_L2);
    static final List<Norm> SUPERCONVERGENT = List.of(AVERAGE, FLUX, GRADIENT_FLUX);

    final Measure measure;
    final String heading;
    final String latex;

    Norm(Measure measure, String heading, String latex) {
        this.measure = measure;
        this.heading = heading;
        this.latex = latex;
    }

    /** Returns the field of its "error" or "difference". */
    String field(String kind) {
        return name().toLowerCase(Locale.ROOT) + "_" + kind;
    }

    /** Returns the field of its order. */
    String order() {
        return this == L2 ? "order" : this == GRADIENT_L2 ? "gradient_order" : field("order");
    }

    String reliable() {
        return order() + "_reliable";
    }
}
