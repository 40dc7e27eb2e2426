/** What the Python package calls: runs and steps that Ctrl-C can stop, and faults in the words of that language. */
@NullMarked
package org.cldg.python;

import org.jspecify.annotations.NullMarked;
