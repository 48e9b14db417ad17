import { buildLibrary, buildTypes } from "../build/library.js";
await buildLibrary(); await buildTypes();
