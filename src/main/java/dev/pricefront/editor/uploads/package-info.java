/** Decides by its content whether a file may be uploaded, and what it is called. */
package dev.pricefront.editor.uploads;
