/** The batch that runs one case for every combination of some values. */
@NullMarked
package org.cldg.batch.sweep;

import org.jspecify.annotations.NullMarked;
