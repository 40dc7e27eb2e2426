/** One case run with many seeds, of which only running sums and a row for each run are kept. */
@NullMarked
package org.cldg.batch.ensemble;

import org.jspecify.annotations.NullMarked;
