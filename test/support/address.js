// The page's address in browser tests.
import { currentHref, navigate } from "../../src/elements/shared/controllers/address-bar.ts";

/** The hash, decoded, including a write that has not reached the history yet. */
export const hash = () => decodeURIComponent(new URL(currentHref()).hash);

/** Changes the hash as a pasted link would. */
export function goTo(text) {
  return new Promise((resolve) => {
    window.addEventListener("hashchange", resolve, { once: true });
    location.hash = text;
  });
}

export function goBack() {
  return new Promise((resolve) => {
    window.addEventListener("popstate", resolve, { once: true });
    history.back();
  });
}

/** Gives each test of a suite the address that the page began with. */
export function resetAddressAfterEach() {
  const { href } = location;
  afterEach(() => navigate(href));
}
