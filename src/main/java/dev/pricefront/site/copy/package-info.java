/** Reads and checks the copy files. */
package dev.pricefront.site.copy;
