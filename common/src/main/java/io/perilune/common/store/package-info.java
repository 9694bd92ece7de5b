/** The database of a server, and the store in which each service keeps its results. */
@NullMarked
package io.perilune.common.store;

import org.jspecify.annotations.NullMarked;
