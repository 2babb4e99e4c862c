// The page's sixty modules in one request: the server sends this script with their text filled in.
// An import map then answers for each module's own address, so nothing else knows of this.
{
  /** @type {Record<string, string>} */
  const sources = {};
  const here = /** @type {HTMLScriptElement} */ (document.currentScript);
  const entries = Object.entries(sources).map(([name, source]) => {
    const address = new URL(`../${name}`, here.src).href;
    // A data address has no folder, so what is relative to the module is written out.
    const text = source
      .replace(/(from |import\()"(\.[^"]+)"/g, (_, lead, to) => `${lead}"${new URL(to, address)}"`)
      .replaceAll("import.meta.url", JSON.stringify(address));
    const named = `${text}\n//# sourceURL=${address}`;
    return [address, `data:text/javascript;charset=utf-8,${encodeURIComponent(named)}`];
  });
  const map = document.createElement("script");
  map.type = "importmap";
  map.textContent = JSON.stringify({ imports: Object.fromEntries(entries) });
  here.after(map);
}
