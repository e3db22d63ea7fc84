/** The editor at /admin/edit: its page, its JSON routes, and previews of drafts. */
package dev.pricefront.web.editor;
