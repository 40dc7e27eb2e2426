package org.cldg.dg.term;

import static org.cldg.storage.Layout.LANES;
import static org.cldg.storage.Layout.ORIGIN;
import static org.cldg.storage.Layout.SLOT;

import java.util.ArrayList;
import java.util.List;
import org.cldg.dg.space.Load;
import org.cldg.dg.space.PointSamples;
import org.cldg.dg.space.Space;
import org.cldg.dg.space.Traces;
import org.cldg.model.Complex;
import org.cldg.model.Delta;
import org.cldg.model.Equation;
import org.cldg.quadrature.Legendre;
import org.cldg.storage.Layout;
import org.cldg.storage.Slots;
import org.cldg.storage.Tile;

/**
 * The point potentials q δ(x − x₀), each on a face. The cell on its left takes θ q times its own value there, and the other
 * cell the rest, which makes up for the jump of u_x in the flux. So they couple no cells. The resolvent takes those that stand still between two
 * cells. The others count as a part of N, which it smooths to a size of q √(τ / a). One instance serves one worker.
 */
public final class PointTerms {
    /**
     * One cell's part of one.
     *
     * @param index its place among those of its field
     * @param isImplicit whether the resolvent takes it
     * @param row of the cell in the mesh
     * @param share of q, with the weight
     * @param lifting the coefficients whose product with a field is its value there
     */
    @SuppressWarnings("ArrayRecordComponent")
    private record Site(
            int field,
            int index,
            Delta delta,
            int face,
            boolean isImplicit,
            int row,
            int lane,
            int side,
            double share,
            double[] lifting) {}

    /** Takes the derivative of a real product by both parts of the q of a point. */
    interface Slope {
        void take(int field, int index, double byRe, double byIm);
    }

    private final Layout layout;
    private final List<Equation> equations;
    private final List<Site> sites = new ArrayList<>();
    private final PointReader q = new PointReader();

    /** 1, or −1 for the transpose. */
    private final int sign;

    public PointTerms(Space space, List<Equation> equations) {
        layout = space.layout;
        this.equations = equations;
        sign = 1;
        for (int field = 0; field < equations.size(); field++) {
            List<Delta> points = equations.get(field).pointPotentials();
            for (int index = 0; index < points.size(); index++) {
                int face = space.faceAt(points.get(index).at());
                double ofLeft = !space.isWall(face) ? space.theta : face == 0 ? 0 : 1;
                place(space, field, index, space.wrap(face - 1), Traces.RIGHT, ofLeft);
                place(space, field, index, space.wrap(face), Traces.LEFT, 1 - ofLeft);
            }
        }
    }

    private PointTerms(PointTerms all, boolean implicit, int sign) {
        layout = all.layout;
        equations = all.equations;
        this.sign = sign;
        all.sites.stream().filter(site -> site.isImplicit == implicit).forEach(sites::add);
    }

    /** Returns those that the resolvent takes, or the others, with the imaginary part of q times a sign. */
    PointTerms part(boolean implicit, int ofImaginary) {
        return new PointTerms(this, implicit, ofImaginary);
    }

    /** Returns q ρ / a of a field at each face that has any. */
    public List<Load> loads(Space space, int field) {
        List<Load> loads = new ArrayList<>();
        for (Site site : sites) {
            if (site.field == field && (site.side == Traces.RIGHT || space.theta == 0)) {
                q.read(site.delta.strength(), site.delta.at(), 0);
                Complex a = equations.get(field).complexDispersion();
                Complex inverse = new Complex(a.re(), -sign * a.im()).times(1 / (a.abs() * a.abs()));
                loads.add(new Load(
                        space.wrap(site.face),
                        new Complex(q.re[0], sign * q.im[0]).times(inverse).times(space.weight.at(site.delta.at()))));
            }
        }
        return loads;
    }

    private void place(Space space, int field, int index, int cell, int side, double share) {
        if (share > 0) {
            Delta delta = equations.get(field).pointPotentials().get(index);
            int at = layout.index(cell) - ORIGIN;
            int face = side == Traces.RIGHT ? cell + 1 : cell;
            Equation equation = equations.get(field);
            boolean isImplicit = !equation.pointPotentialsVary()
                    && !space.isWall(face)
                    && !space.hasEqualCells()
                    && equation.complexDispersion().abs() > 0;
            sites.add(new Site(
                    field,
                    index,
                    delta,
                    face,
                    isImplicit,
                    at / layout.rowLength(),
                    at % LANES,
                    side,
                    share * space.weight.at(delta.at()),
                    space.weight.lifting(cell, side, layout.modes)));
        }
    }

    boolean isEmpty() {
        return sites.isEmpty();
    }

    /** Adds a multiple of the projection of q δ u to y, on a tile. */
    public void add(Tile tile, double time, int field, Slots u, double factor, Slots y) {

        for (int i = 0; i < sites.size(); i++) {
            Site site = sites.get(i);
            if (site.field == field && holds(tile, site)) {
                q.read(site.delta.strength(), site.delta.at(), time);
                if (!Double.isFinite(q.re[0] + q.im[0])) {
                    throw PointSamples.notFinite("potential", site.delta.at());
                }
                double uRe = value(tile, site, u, 0);
                double uIm = value(tile, site, u, LANES);
                double re = factor * site.share * (q.re[0] * uRe - sign * q.im[0] * uIm);
                double im = factor * site.share * (q.re[0] * uIm + sign * q.im[0] * uRe);
                for (int m = 0, at = index(tile, site, y); m < layout.modes; m++, at += SLOT) {
                    y.values[at] += re * site.lifting[m];
                    y.values[at + LANES] += im * site.lifting[m];
                }
            }
        }
    }

    private static boolean holds(Tile tile, Site site) {
        return site.row >= tile.meshRow() && site.row < tile.meshRow() + tile.rows();
    }

    private int index(Tile tile, Site site, Slots u) {
        return u.at(tile) + (site.row - tile.meshRow()) * layout.rowLength() + site.lane;
    }

    private double value(Tile tile, Site site, Slots u, int part) {
        return Legendre.series(u.values, index(tile, site, u) + part, SLOT, layout.modes, site.side);
    }

    /** Returns the largest rate at which one on a tile turns u: that of the state which it would bind. */
    double rate(Tile tile, double time) {
        double largest = 0;
        for (int i = 0; i < sites.size(); i++) {
            Site site = sites.get(i);
            if (holds(tile, site)) {
                q.read(site.delta.strength(), site.delta.at(), time);
                double squared = q.re[0] * q.re[0] + q.im[0] * q.im[0];
                largest = Math.max(
                        largest,
                        Double.MIN_VALUE
                                + squared
                                        / (4
                                                * equations
                                                        .get(site.field)
                                                        .complexDispersion()
                                                        .abs()));
            }
        }
        return largest;
    }

    /** Returns Σ q |u|² of a field over a tile. */
    double energy(Tile tile, double time, int field, Slots u) {
        double sum = 0;
        for (int i = 0; i < sites.size(); i++) {
            Site site = sites.get(i);
            if (site.field == field && holds(tile, site)) {
                q.read(site.delta.strength(), site.delta.at(), time);
                sum += site.share
                        * q.re[0]
                        * (Math.pow(value(tile, site, u, 0), 2) + Math.pow(value(tile, site, u, LANES), 2));
            }
        }
        return sum;
    }

    /** Hands over the derivatives of Re ∫ conj(ν) q δ u, site by site. */
    void differentiate(Slots[] nu, Slots[] u, Slope slope) {
        Tile all = new Tile(0, 0, layout.rows());
        for (Site site : sites) {
            Complex product = new Complex(value(all, site, nu[site.field], 0), -value(all, site, nu[site.field], LANES))
                    .times(new Complex(value(all, site, u[site.field], 0), value(all, site, u[site.field], LANES)));
            slope.take(site.field, site.index, site.share * product.re(), -site.share * product.im());
        }
    }
}
