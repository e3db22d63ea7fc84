/** The records that the site's templates are given. */
package dev.pricefront.web.view;
