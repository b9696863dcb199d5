export { read } from "./reader.js";
export { Rejection } from "./rules.js";
