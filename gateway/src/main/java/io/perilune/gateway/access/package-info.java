/** What a caller who has been let in may do, and the record of what it did. */
@NullMarked
package io.perilune.gateway.access;

import org.jspecify.annotations.NullMarked;
