/** One pass of the method: Radau steps whose size, and whose mesh, follow the solution. */
@NullMarked
package org.cldg.dg.adaptive;

import org.jspecify.annotations.NullMarked;
