/** Stored state as named sections, which one method of each part both writes and reads. */
@NullMarked
package org.cldg.archive;

import org.jspecify.annotations.NullMarked;
