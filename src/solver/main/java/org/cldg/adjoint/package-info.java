/** What the adjoints of all methods do at points: transposes of coefficients, and the sums that become a gradient. */
@NullMarked
package org.cldg.adjoint;

import org.jspecify.annotations.NullMarked;
