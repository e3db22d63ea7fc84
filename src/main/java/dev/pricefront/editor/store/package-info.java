/** Keeps drafts, published edits, versions, uploads and sign-ins in the database. */
package dev.pricefront.editor.store;
