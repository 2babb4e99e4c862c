// Python on the page: a file to read, copy and download.
import { download, element } from "../dom.js";
import { copyButton } from "./clipboard.js";

/** Comments are set apart. @param {string} python */
export function coloured(python) {
  return python.split(/(# .*)/).map((text, i) => (i % 2 ? element("em", {}, text) : text));
}

/** @param {Extract<import("./types.js").Part, {type: "source"}>} part */
export function sourceOf({ text, name, marked, downloads }) {
  const lines = text
    .trimEnd()
    .split("\n")
    .map((line, i) => element(marked.includes(i) ? "mark" : "span", {}, ...coloured(`${line}\n`)));
  const buttons = [{ label: `Download ${name}`, name, text }, ...downloads].map((file) => {
    const onclick = () => download(new Blob([file.text]), file.name);
    return element("button", { type: "button", className: "lab-button", onclick }, file.label);
  });
  return [
    element(
      "div",
      { className: "lab-cases" },
      copyButton("Copy", () => text),
      ...buttons,
    ),
    element("pre", { tabIndex: 0, role: "group", ariaLabel: name }, ...lines),
  ];
}
