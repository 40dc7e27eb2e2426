/** The files of a result folder: snapshots, checkpoint, summary and exports. */
@NullMarked
package org.cldg.io.result;

import org.jspecify.annotations.NullMarked;
