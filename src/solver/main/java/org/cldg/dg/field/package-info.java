/** The solution on one mesh, as {@link org.cldg.method.Field}s, and what that mesh misses of the data and the terms. */
@NullMarked
package org.cldg.dg.field;

import org.jspecify.annotations.NullMarked;
