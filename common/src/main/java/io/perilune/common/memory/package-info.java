/** How work stays within the heap: claims on a budget, caches, and lists that are kept on disk. */
@NullMarked
package io.perilune.common.memory;

import org.jspecify.annotations.NullMarked;
