/** The command line: commands, progress and exit codes. */
@NullMarked
package org.cldg.cli;

import org.jspecify.annotations.NullMarked;
