/** What the gateways share: HTTP calls with a time limit and a bounded number of threads. */
package dev.pricefront.gateway;
