// Times readTable on a generated stream: node tests/io/measure-table.js [rows] [columns]
import { readTable } from "private-lp/io";

const [rows = 1_000_000, cols = 32] = process.argv.slice(2).map(Number);
const rowsPerChunk = 1000;
const line = (cell) => `${Array.from({ length: cols }, (_, column) => cell(column))}\n`;
const chunk = Buffer.from(
  Array.from({ length: rowsPerChunk }, () => line(() => Math.random().toFixed(6))).join(""),
);

let bytes = 0;
async function* file() {
  yield Buffer.from(line((column) => `v${column}`));
  for (let row = 0; row < rows; row += rowsPerChunk, bytes += chunk.length) yield chunk;
}

const mebibytes = (count) => `${Math.round(count / 2 ** 20)} MiB`;
const before = process.memoryUsage().rss;
const start = performance.now();
const { A, b } = await readTable(file());
const { user, system } = process.cpuUsage();
console.log({
  size: `${A.rows} × ${A.cols}`,
  text: mebibytes(bytes),
  seconds: Number(((performance.now() - start) / 1000).toFixed(1)),
  processorSeconds: Number(((user + system) / 1e6).toFixed(1)),
  result: mebibytes(A.data.byteLength + b.byteLength),
  residentBefore: mebibytes(before),
  residentPeak: mebibytes(process.resourceUsage().maxRSS * 1024),
});
