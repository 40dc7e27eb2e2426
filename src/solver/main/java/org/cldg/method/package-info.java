/**
 * What stands between a numerical method and all that uses it. A {@link org.cldg.method.Engine} makes evolutions, an
 * {@link org.cldg.method.Evolution} takes steps, and a {@link org.cldg.method.Field} answers questions about the solution.
 */
@NullMarked
package org.cldg.method;

import org.jspecify.annotations.NullMarked;
