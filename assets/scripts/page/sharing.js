// In classroom mode the lecturer stays on 127.0.0.1, where their draft and keys are stored, and
// the class uses another address.

/** Such as "http://192.168.1.20:8501". Empty outside classroom mode. */
export const joinOrigin = () =>
  document.querySelector("meta[name=lab-join-origin]")?.getAttribute("content") ?? "";

/** This page's link, as others can open it. */
export const linkToShare = () => location.href.replace(location.origin, joinOrigin() || "$&");
