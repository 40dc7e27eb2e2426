package org.cldg;

import org.cldg.element.Legendre;
import org.cldg.element.Quadrature;
import org.cldg.model.Mesh;

/**
 * The L² projection from the polynomials on one mesh to those on another of the same domain. It integrates exactly over
 * each overlap of two cells, so it loses nothing where the new space contains the old.
 */
final class Transfer {
    private final Mesh oldMesh;
    private final Mesh newMesh;
    private final int oldModes;
    private final int newModes;
    private final Quadrature rule;
    private final double[][] oldParts;
    private final double[][] newParts;

    private Transfer(Settings from, Settings to) {
        oldMesh = from.mesh();
        newMesh = to.mesh();
        oldModes = from.degree() + 1;
        newModes = to.degree() + 1;
        rule = Quadrature.gauss((oldModes + newModes) / 2);
        oldParts = new double[2][from.unknowns()];
        newParts = new double[2][to.unknowns()];
    }

    /** Sets the solution of {@code to} to the projection of that of {@code from}. */
    static void project(Discretisation from, Discretisation to) {
        Transfer transfer = new Transfer(from.settings(), to.settings());
        from.get(transfer.oldParts[0], transfer.oldParts[1], false);
        transfer.addOverlaps();
        to.set(transfer.newParts[0], transfer.newParts[1], false);
    }

    private void addOverlaps() {
        int oldCell = 0;
        int newCell = 0;
        double left = newMesh.left();
        while (newCell < newMesh.cells()) {
            double right = Math.min(oldMesh.face(oldCell + 1), newMesh.face(newCell + 1));
            addOverlap(oldCell, newCell, left, right);
            oldCell += oldMesh.face(oldCell + 1) == right ? 1 : 0;
            newCell += newMesh.face(newCell + 1) == right ? 1 : 0;
            left = right;
        }
    }

    /** c_m += (2m + 1)/h ∫ u P_m from left to right. */
    private void addOverlap(int oldCell, int newCell, double left, double right) {
        double oldLeft = xi(oldMesh, oldCell, left);
        double oldSpan = xi(oldMesh, oldCell, right) - oldLeft;
        double newLeft = xi(newMesh, newCell, left);
        double newSpan = xi(newMesh, newCell, right) - newLeft;
        for (int q = 0; q < rule.size(); q++) {
            double along = (1 + rule.point(q)) / 2;
            double[] basis = Legendre.values(newModes, newLeft + along * newSpan);
            for (int part = 0; part < 2; part++) {
                double u = Legendre.series(oldParts[part], oldCell * oldModes, 1, oldModes, oldLeft + along * oldSpan);
                for (int m = 0; m < newModes; m++) {
                    newParts[part][newCell * newModes + m] += (2 * m + 1) * rule.weight(q) * newSpan / 2 * u * basis[m];
                }
            }
        }
    }

    private static double xi(Mesh mesh, int cell, double x) {
        return 2 * (x - mesh.face(cell)) / (mesh.face(cell + 1) - mesh.face(cell)) - 1;
    }
}
