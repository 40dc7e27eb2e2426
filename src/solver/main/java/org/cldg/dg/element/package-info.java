/** One cell: the Legendre basis, quadrature rules, and the stiffness and flux blocks. Set-up only. */
@NullMarked
package org.cldg.dg.element;

import org.jspecify.annotations.NullMarked;
