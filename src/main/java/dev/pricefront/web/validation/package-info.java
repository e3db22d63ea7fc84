/** Finds what is wrong with a site's files and templates, before any visitor sees them. */
package dev.pricefront.web.validation;
