export type { LineCounter, ParsedNode, YAMLError, YAMLMap, YAMLSeq } from "yaml";

export type Yaml = typeof import("yaml");

let loading: Promise<Yaml> | undefined;

/**
 * The library's build as ES modules, which loads in a third of the time of the CommonJS one that its
 * name leads to. A top-level await would cost a worker that imports Halocline its first messages.
 */
export function loadYaml(): Promise<Yaml> {
  return loading ??= import(new URL("../browser/index.js", import.meta.resolve("yaml")).href)
    .catch(() => import("yaml"));
}
