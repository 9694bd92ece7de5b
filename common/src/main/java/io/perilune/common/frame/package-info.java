/** The reference frames that several services use: the IERS's of 2010, and the theories of rotation of 1971. */
@NullMarked
package io.perilune.common.frame;

import org.jspecify.annotations.NullMarked;
