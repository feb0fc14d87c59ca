// Notices when a render meets a difference that depends on the data. docs/handlebars.md lists
// them, and ../cases/handlebars-differences.json pins what Pomade does instead.

const BLOCKS = ["if", "unless", "each", "with", "blockHelperMissing", "bold"];

/** `helpers`, with each block helper adding what it meets to the set `met`. */
export function watched(helpers, met) {
  const watch = (name) =>
    function (...values) {
      const options = values.pop();
      // JavaScript hands a helper this sealed object in place of a null scope.
      if (typeof this === "object" && Object.isSealed(this)) met.add("null scope");
      const opens = ["each", "with", "blockHelperMissing"].includes(name) && values[0] !== true;
      const fn = (scope, ...rest) => {
        if (opens && scope == this) met.add("equal scope");
        return options.fn(scope, ...rest);
      };
      return helpers[name].call(this, ...values, { ...options, fn });
    };
  return { ...helpers, ...Object.fromEntries(BLOCKS.map((name) => [name, watch(name)])) };
}

/** Whether what was `met` could show in the output of `sources`. */
export function mayDiffer(met, sources) {
  const climbs = sources.some((source) => source.includes(".."));
  return met.has("null scope") || (met.has("equal scope") && climbs);
}
