/** Checks of a solution as it evolves, which hold for any method. They only read it. */
@NullMarked
package org.cldg.watch;

import org.jspecify.annotations.NullMarked;
