/** The {@code perilune} command. */
@NullMarked
package io.perilune.cli;

import org.jspecify.annotations.NullMarked;
