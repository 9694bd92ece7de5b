/** Whom stored things belong to, and how much each owner may have. */
@NullMarked
package io.perilune.common.owner;

import org.jspecify.annotations.NullMarked;
