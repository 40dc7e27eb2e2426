/** The fork-join team that runs one pass over the chunks of a mesh. */
@NullMarked
package org.cldg.parallel;

import org.jspecify.annotations.NullMarked;
