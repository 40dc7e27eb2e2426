/** Users' text as it was written, and the faults that point into it. */
@NullMarked
package org.cldg.io.text;

import org.jspecify.annotations.NullMarked;
