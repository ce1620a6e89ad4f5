import { inThread } from "../../../wasm/host/host.ts";
import { resolveTables as resolveWith } from "../../../wasm/table/resolve.ts";

export const resolveTables = (problem, readFile) =>
  resolveWith(problem, (...call) => inThread.call("tableUsage", call), readFile);
