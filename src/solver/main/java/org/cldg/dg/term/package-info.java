/** The local terms f, V and g at the quadrature points, with their derivatives and their energy. */
@NullMarked
package org.cldg.dg.term;

import org.jspecify.annotations.NullMarked;
