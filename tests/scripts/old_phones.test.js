// docs/deployment.md promises /join and /remote to browsers that know only ES2020.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { parse } from "acorn";

const TOO_NEW = /\.(at|findLast\w*|replaceAll|replaceChildren|toSorted|hasOwn|randomUUID)\(/;

test("all that a phone loads is ES2020", () => {
  const folder = new URL("../../assets/scripts/phone/", import.meta.url);
  const loaded = new Set(["join.js", "remote.js"].map((name) => new URL(name, folder).href));
  for (const address of loaded) {
    const source = readFileSync(new URL(address), "utf8");
    const { body } = parse(source, { ecmaVersion: 2020, sourceType: "module" });
    assert.doesNotMatch(source, TOO_NEW);
    for (const { source } of body) if (source) loaded.add(new URL(source.value, address).href);
  }
  assert.ok(loaded.size > 10);
});
