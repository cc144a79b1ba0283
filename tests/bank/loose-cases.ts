import type { Bank, Decide } from "../../harness/bank/bank.ts";
import { loadBank } from "../../harness/bank/load.ts";
import type { Settings } from "../../harness/config/config.ts";
import { loadConfig } from "../../harness/config/load.ts";
import { folderWith, type Tree } from "../support/folder.ts";

export const never: Decide = () => Promise.reject(new Error("the oracle should have decided"));

export const load = (files: Tree, settings: Settings = {}, decide = never) =>
  loadBank(loadConfig({ ...settings, cases: [folderWith(files)] }), decide);

/** The lines of the load's error, without the temporary folder's name. */
export const complaints = (bank: Promise<Bank>) =>
  bank.then(
    () => [],
    (error: Error) => error.message.replace(/\S*satgrade-test-\w+\//g, "").split("\n"),
  );
