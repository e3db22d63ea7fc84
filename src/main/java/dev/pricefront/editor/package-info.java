/** Edits made in the browser, and how they are laid over the site's files. */
package dev.pricefront.editor;
