/** The files of an output folder, and their messages. */
@NullMarked
package io.perilune.estimator.output;

import org.jspecify.annotations.NullMarked;
