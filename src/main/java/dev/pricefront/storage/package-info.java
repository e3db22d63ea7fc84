/** Connections to the database and Redis, and migrations. */
package dev.pricefront.storage;
