// Jest's jsdom environment: a realm of its own with no TextDecoder, streams or MessageChannel.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { test } from "node:test";
import { runInNewContext } from "node:vm";
import { utf16, utf8, windows1252 } from "./support.js";

/** Like jsdom's, it gives its bytes only to a FileReader. */
class OldBlob {
  constructor(bytes) {
    this.bytes = bytes;
    this.size = bytes.length;
  }
  slice(start, end) {
    return new OldBlob(this.bytes.slice(start, end));
  }
}

class FileReader {
  readAsArrayBuffer(blob) {
    this.result = blob.bytes.buffer;
    setTimeout(() => this.onload());
  }
}

const module = { exports: {} };
const bundle = readFileSync(createRequire(import.meta.url).resolve("private-lp/io"), "utf8");
runInNewContext(bundle, { module, exports: module.exports, performance, FileReader });
const { readTable } = module.exports;

const text = "café €,b\n1,2.5\n";
for (const [name, bytes, options] of [
  ["UTF-8", utf8(`\ufeff${text}`)],
  ["UTF-8 by name", utf8(text), { encoding: "UTF-8" }],
  ["UTF-16", utf16(`\ufeff${text}`)],
  ["Windows-1252", windows1252(text)],
  ["Windows-1252 by name", windows1252(text), { encoding: "latin1" }],
]) {
  test(`a bare realm reads ${name}, as bytes and as a Blob`, async () => {
    for (const source of [bytes, bytes.buffer, new OldBlob(bytes)]) {
      const { names, A } = await readTable(source, options);
      assert.deepEqual([...names, ...A.data], ["café €", "b", 1, 2.5]);
    }
  });
}

test("a bare realm reads a Blob of several slices", async () => {
  const blob = new OldBlob(utf8(`who,a\n${"Zoë 😀,1.5\n".repeat(100_000)}`));
  const { A } = await readTable(blob, { encoding: "utf-8" });
  assert.equal(A.rows, 100_000);
});

test("a bare realm refuses bytes that are not in the stated encoding", () =>
  assert.rejects(readTable(windows1252(text), { encoding: "utf-8" }), /not valid utf-8/));
