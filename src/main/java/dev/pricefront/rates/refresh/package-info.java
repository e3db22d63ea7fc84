/** Fetches new rates, and holds back those that cannot be right. */
package dev.pricefront.rates.refresh;
