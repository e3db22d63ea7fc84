/** Compiles and runs templates. */
package dev.pricefront.web.templates;
