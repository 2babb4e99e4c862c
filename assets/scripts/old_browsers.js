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
