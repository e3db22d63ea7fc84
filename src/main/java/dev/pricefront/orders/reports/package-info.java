/** Revenue, funnel and drift figures for the admin. */
package dev.pricefront.orders.reports;
