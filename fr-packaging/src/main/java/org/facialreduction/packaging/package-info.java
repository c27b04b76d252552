/** The step of the build that readies the command's jars for a quick start. No part of it runs in the product. */
@NullMarked
package org.facialreduction.packaging;

import org.jspecify.annotations.NullMarked;
