/** Finds, snapshots and watches the files of a site folder. */
package dev.pricefront.site.files;
