/** The numerical section of the paper by Hong, Ji and Liu, computed afresh. */
@NullMarked
package org.cldg.batch.paper;

import org.jspecify.annotations.NullMarked;
