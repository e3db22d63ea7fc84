/** The admin's pages. */
package dev.pricefront.web.admin;
