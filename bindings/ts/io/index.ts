export { PrivateLpError } from "../errors.js";
export { readLp } from "./model/read-lp.js";
export { readMps } from "./model/read-mps.js";
export { readPabulib } from "./pabulib/read-pabulib.js";
export { previewTable } from "./table/preview-table.js";
export { readTable } from "./table/read-table.js";
export type {
  ColumnPreview,
  Election,
  Model,
  MpsOptions,
  PreviewOptions,
  PrivateModel,
  PrivateRows,
  ReadOptions,
  ReadProgress,
  Source,
  StrictOptions,
  Table,
  TableOptions,
  TablePreview,
  TableSource,
} from "./types.js";
