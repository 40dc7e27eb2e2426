/** One case in one result folder, started or resumed, without the command line. */
@NullMarked
package org.cldg.batch.run;

import org.jspecify.annotations.NullMarked;
