// Generates parser.cjs from the ABNF export.
import { readFileSync, writeFileSync } from "node:fs";
import apg from "apg-js";

const api = new apg.apgApi(readFileSync(new URL("../touchstone.abnf", import.meta.url), "ascii"));
api.generate(true);
if (api.errors.length) throw new Error(api.errorsToAscii());
writeFileSync(new URL("parser.cjs", import.meta.url), api.toSource());
