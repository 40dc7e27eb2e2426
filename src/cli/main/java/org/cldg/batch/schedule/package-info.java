/** Shares one machine's cores and heap among independent runs. */
@NullMarked
package org.cldg.batch.schedule;

import org.jspecify.annotations.NullMarked;
