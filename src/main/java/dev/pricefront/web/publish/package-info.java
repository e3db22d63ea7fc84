/** Takes each new version of the site through its checks, and swaps it in. */
package dev.pricefront.web.publish;
