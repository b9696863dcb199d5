// The conformance protocol: node decode.js FILE prints the JSON, or exits with 1.
import { readFileSync } from "node:fs";
import { read, Rejection } from "./reader.js";

const path = process.argv.at(-1);
try {
  console.log(JSON.stringify(read(readFileSync(path), path)));
} catch (error) {
  console.error(error instanceof Rejection ? `${path}: ${error.message}` : error);
  process.exitCode = error instanceof Rejection ? 1 : 2;
}
