// A loop over field names takes several times as long as code that spells them out. Give these only names of our own.
import { compileFunction } from 'node:vm';

/** Makes objects of lists of values. */
export function objectMaker(names: readonly string[]): (values: unknown) => object {
  const members = names.map((name, at) => `${JSON.stringify(name)}: values[${at}]`);
  return compileFunction(`return { ${members.join()} }`, ['values']) as (values: unknown) => object;
}

/** Makes lists of these fields' values. */
export function listMaker<Field extends string>(
  fields: readonly Field[],
): <Source extends Record<Field, unknown>>(source: Source) => Source[Field][] {
  const values = fields.map((field) => `source[${JSON.stringify(field)}]`);
  return compileFunction(`return [${values.join()}]`, ['source']) as ReturnType<typeof listMaker<Field>>;
}

/** Finds those of these fields in which two objects differ. */
export function differFinder<Field extends string>(
  fields: readonly Field[],
): (one: Record<Field, unknown>, other: Record<Field, unknown>) => Field[] {
  const steps = fields
    .map((field) => JSON.stringify(field))
    .map((name) => `if (one[${name}] !== other[${name}]) found.push(${name});`);
  return compileFunction(`const found = []; ${steps.join('')} return found`, ['one', 'other']) as ReturnType<
    typeof differFinder<Field>
  >;
}
