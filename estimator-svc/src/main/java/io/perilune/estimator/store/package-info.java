/** Where finished fits are kept. */
@NullMarked
package io.perilune.estimator.store;

import org.jspecify.annotations.NullMarked;
