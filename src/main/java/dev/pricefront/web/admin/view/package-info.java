/** The records that the admin's templates are given. */
package dev.pricefront.web.admin.view;
