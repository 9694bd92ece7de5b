/** The one way in which users' files and names are read. */
@NullMarked
package io.perilune.common.text;

import org.jspecify.annotations.NullMarked;
