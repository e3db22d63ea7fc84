package dev.pricefront.web.view;

/**
 * A gateway's own payment form, shown on this site.
 *
 * @param script the gateway's script
 * @param loader the name of the static file that starts it
 * @param options JSON for the loader
 */
public record PaymentForm(
    String title, String total, String script, String loader, String options, String doneUrl) {}
