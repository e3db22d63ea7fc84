/** Small tools that know nothing of pricing: JSON, URLs, files, outgoing HTTP and timers. */
package dev.pricefront.plumbing;
