/** Immutable results that are named by their requests, so that a retry is safe and any replica can serve them. */
@NullMarked
package io.perilune.common.resource;

import org.jspecify.annotations.NullMarked;
