// Starts Airwallex's Drop-in element. Its "success" proves nothing: /welcome asks Airwallex.
(async () => {
  const box = document.getElementById("payment-form");
  const fail = () => (document.getElementById("payment-failed").hidden = false);
  try {
    const { env, ...options } = JSON.parse(box.dataset.options);
    await AirwallexComponentsSDK.init({ env, enabledElements: ["payments"] });
    // With no quote of ours, Airwallex would convert by itself, to an amount that we never showed.
    const element = await AirwallexComponentsSDK.createElement("dropIn", { ...options, disableAutoCurrencyConversion: !options.quote_id });
    element.mount(box.id);
    element.on("success", () => location.assign(box.dataset.done));
    element.on("error", fail);
  } catch {
    fail();
  }
})();
