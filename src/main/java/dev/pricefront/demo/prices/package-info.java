/** The fake Stripe's Products, Prices, meters and coupons, and its arithmetic for them. */
package dev.pricefront.demo.prices;
