/** A signed-in user: the link that names them, what they subscribe to, and changes to it. */
package dev.pricefront.orders.account;
