/** Exchange rates and tables of them. */
package dev.pricefront.rates.model;
