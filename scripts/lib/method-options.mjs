// The methods' part of the schema and of the published types, from the built core's catalogue.

const TEXT = { schema: { type: "string" }, type: "string" };
const FORMULA = { schema: { $ref: "#/definitions/formula" }, type: "string | number" };
const MATRIX = { schema: { $ref: "#/definitions/matrix" }, type: "number[][]" };

/**
 * Adds the methods and their options to the schema, and gives the declarations of wasm/method-options.ts.
 * @type {(catalogue: import("../../wasm/types.ts").Catalogue, definitions: Record<string, any>) => string}
 */
export function describeOptions({ methods }, definitions) {
  definitions.methodName.examples = methods.map(({ name }) => name);
  const members = new Map();
  for (const { name, kind, about } of methods.flatMap(({ options }) => options)) {
    const { schema, type } =
      kind === "weights" ? MATRIX : ["choice", "geometry"].includes(kind) ? TEXT : FORMULA;
    members.set(name, `${about && `  /** ${about} */\n`}  ${name}?: ${type};\n`);
    definitions.method.properties[name] = { description: about || undefined, ...schema };
  }
  return `export interface MethodOptions {\n${[...members.values()].join("")}}\n`;
}
