/** Legendre polynomials, and the rules of Gauss and Radau. */
@NullMarked
package org.cldg.quadrature;

import org.jspecify.annotations.NullMarked;
