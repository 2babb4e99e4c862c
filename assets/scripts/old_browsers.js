// Sent ahead of Streamlit's main script, which calls this method as it loads. Safari before 18.4,
// Firefox before 131 and Chrome before 122 lack it.
{
  const iterators = Object.getPrototypeOf(Object.getPrototypeOf([].keys()));
  if (!iterators.toArray) {
    /** @this {Iterable<unknown>} */
    const value = function () {
      return Array.from(this);
    };
    Object.defineProperty(iterators, "toArray", { value, writable: true, configurable: true });
  }
}

// It also needs the `v` flag of regular expressions, which cannot be supplied.
if (!("unicodeSets" in RegExp.prototype)) {
  const notice = document.createElement("p");
  notice.setAttribute("role", "alert");
  notice.textContent =
    "This browser is too old for most of Barrier Lab. Use iOS or Safari 17, Chrome 112, " +
    "Firefox 121 or later. You can still join a class and answer its questions.";
  notice.style.cssText =
    "position: fixed; z-index: 2147483647; bottom: 0; left: 0; right: 0; margin: 0; " +
    "padding: 1rem; background: #fbf1d9; color: #17212b; font: 1rem system-ui, sans-serif";
  document.body.append(notice);
}
