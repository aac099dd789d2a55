import assert from "node:assert/strict";
import { Readable } from "node:stream";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { previewTable, readLp, readMps, readTable } from "private-lp/io";
import { bakeryLp, bakeryMps } from "./samples.js";
import { codes, inChunks, rejectsWith, utf8 } from "./support.js";

const table = "a,b\n1,2\n3,4.5\n";

/** A stream that repeats a line for ever and records whether it was cancelled. */
function endless(start, line) {
  const stream = new ReadableStream({
    start: (controller) => controller.enqueue(utf8(start)),
    pull: (controller) => controller.enqueue(utf8(line.repeat(1000))),
    cancel: () => void (stream.cancelled = true),
  });
  return stream;
}

for (const [read, text] of [
  [readTable, table],
  [readLp, bakeryLp],
  [readMps, bakeryMps],
]) {
  test(`${read.name} takes every kind of source`, async () => {
    const expected = await read(text);
    for (const source of [
      utf8(text).buffer,
      new DataView(utf8(`xx${text}yy`).buffer, 2, text.length),
      new File([text], "data"),
      new Blob([text]).stream(),
      new Blob([text]).stream().pipeThrough(new TextDecoderStream()),
      Readable.from([Buffer.from(text.slice(0, 7)), Buffer.from(text.slice(7))]),
    ]) {
      assert.deepEqual(await read(source), expected);
    }
  });

  test(`${read.name} enforces its size limits`, async () => {
    await read(text, { maxBytes: text.length, maxEntries: 4 });
    await rejectsWith(read(text, { maxBytes: text.length - 1 }), "too-large", /`maxBytes`/);
    await rejectsWith(read(text, { maxEntries: 2 }), "too-large", /^Line \d+.*`maxEntries`/);
    await rejectsWith(read(endless("", "x".repeat(64))), "too-large", /line is longer/);
  });

  test(`${read.name} checks its arguments`, async () => {
    for (const source of [undefined, null, 7, {}, [1], new Response(text), Readable.from([1])]) {
      await rejectsWith(read(source), "invalid-options", /source(\[0\])? must be/);
    }
    await rejectsWith(read(text, { encodng: "utf-8" }), "invalid-options", /"encoding"/);
    await rejectsWith(read(text, { encoding: "elvish" }), "invalid-options", /TextDecoder/);
    await rejectsWith(read(text, null), "invalid-options", /object/);
  });

  test(`${read.name} unpacks gzip, in one member or several and in any chunks`, async () => {
    const members = Buffer.concat([gzipSync(text.slice(0, 9)), gzipSync(text.slice(9))]);
    for (const source of [gzipSync(text), members, inChunks(members, 1)]) {
      assert.deepEqual(await read(source), await read(text));
    }
  });
}

test("a table with too many columns or a quote that stays open is refused early", async () => {
  await rejectsWith(readTable("1,".repeat(100_001)), "too-large", /columns/);
  await rejectsWith(readTable(endless('a,b\n1,2\n"', "3,4\n")), "parse", /^Line 3: a quoted/);
});

test("encoding is obeyed, and a wrong one is an error", async () => {
  const bytes = Uint8Array.from([0xf6, 0xe5, 0xed, 0xe0, ...utf8(",b\n1,2\n")]);
  const result = await readTable(bytes, { encoding: "windows-1251" });
  assert.deepEqual([result.names, codes(result)], [["цена", "b"], []]);
  await rejectsWith(readTable(bytes, { encoding: "utf-8" }), "parse", /`encoding`/);
});

test("progress rises to the size of the file", async () => {
  const blob = new Blob(["a,b\n", "1,2\n".repeat(50_000)]);
  const reports = [];
  await readTable(blob, { onProgress: (progress) => reports.push(progress) });
  assert.ok(reports.length >= 4);
  assert.ok(reports.slice(1).every(({ bytes }, before) => bytes > reports[before].bytes));
  assert.deepEqual(reports.at(-1), { bytes: blob.size, totalBytes: blob.size });
});

test("an abort stops a busy reader and a stalled one", async () => {
  const busy = endless("a,b\n", "1,2\n");
  for (const stream of [busy, new ReadableStream()]) {
    const controller = new AbortController();
    const reason = new Error("stop");
    setTimeout(() => controller.abort(reason), 20);
    await assert.rejects(readTable(stream, { signal: controller.signal }), reason);
  }
  assert.ok(busy.cancelled);
});

test("a preview and an error both let go of the stream", async () => {
  const [previewed, faulty] = [endless("a,b\n", "1,2\n"), endless("a,b\n1,x\n", "1,2\n")];
  assert.equal((await previewTable(previewed)).rows.length, 10);
  await rejectsWith(readTable(faulty), "parse", /^Line 2/);
  assert.ok(previewed.cancelled && faulty.cancelled);
  await rejectsWith(readTable(previewed), "invalid-options", /already in use/);
});

test("a stream that fails is load-failed", async () => {
  const stream = new ReadableStream({ pull: (controller) => controller.error(new Error("gone")) });
  await rejectsWith(readTable(stream), "load-failed", /gone/);
});

test("a stream of any kind says that it was already used", async () => {
  for (const stream of [Readable.from([table]), inChunks(table, 3), new Blob([table]).stream()]) {
    await previewTable(stream);
    await rejectsWith(readTable(stream), "invalid-options", /already used/);
  }
  const drained = new Blob([table]).stream();
  await drained.pipeTo(new WritableStream());
  await rejectsWith(readTable(drained), "parse", /already used/);
  const restarting = { [Symbol.asyncIterator]: () => inChunks(table, 3) };
  assert.deepEqual(await readTable(restarting), await readTable(restarting));
});
