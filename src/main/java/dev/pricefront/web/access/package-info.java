/** Says who is at the admin or the editor, and signs them in and out. */
package dev.pricefront.web.access;
