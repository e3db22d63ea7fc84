/** Takes in gateways' webhooks, and polls for those that were lost. */
package dev.pricefront.orders.events;
