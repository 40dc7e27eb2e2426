/** One case run for every combination of some values, in a folder that remembers what is finished. */
@NullMarked
package org.cldg.batch.sweep;

import org.jspecify.annotations.NullMarked;
