export { PrivateLpError } from "../errors.js";
export { readLp } from "./model/read-lp.js";
export { readMps } from "./model/read-mps.js";
export { previewTable } from "./table/preview-table.js";
export { readTable } from "./table/read-table.js";
export type {
  ColumnPreview,
  Model,
  MpsOptions,
  PreviewOptions,
  ReadOptions,
  ReadProgress,
  Source,
  Table,
  TableOptions,
  TablePreview,
} from "./types.js";
