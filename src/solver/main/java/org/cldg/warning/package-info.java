/** The warnings of a run, and the way that messages write numbers. */
@NullMarked
package org.cldg.warning;

import org.jspecify.annotations.NullMarked;
