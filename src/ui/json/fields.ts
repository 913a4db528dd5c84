/** Checks one value from a file, and returns it typed. If it is wrong, the error names `path`. */
export type Field<Value> = (value: unknown, path: string) => Value;

export type Warn = (message: string) => void;

type Fields<Shape> = { readonly [Name in keyof Shape]-?: Field<Shape[Name]> };

// Values never appear in these messages: they may be tokens or keys.
export function invalid(path: string, expected: string, value: unknown): Error {
  return new Error(isAbsent(value) ? `${path} is missing` : `${path} must be ${expected}`);
}

/** Exports from a database write null where a person would leave the field out. */
function isAbsent(value: unknown): boolean {
  return value === undefined || value === null;
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function checked<Value>(expected: string, test: (value: unknown) => boolean): Field<Value> {
  return (value, path) => {
    if (!test(value)) throw invalid(path, expected, value);
    return value as Value;
  };
}

export const anyText = checked<string>('text', (value) => typeof value === 'string');
export const flag = checked<boolean>('true or false', (value) => typeof value === 'boolean');
export const record = checked<Record<string, unknown>>('an object', isRecord);
export const list = checked<unknown[]>('a list', Array.isArray);
export const amount = checked<number>(
  'a number, 0 or more',
  (value) => typeof value === 'number' && value >= 0 && isFinite(value),
);

export const text: Field<string> = (value, path) => {
  const trimmed = anyText(value, path).trim();
  if (!trimmed) throw new Error(`${path} is empty`);
  return trimmed;
};

export function matching(pattern: RegExp, expected: string): Field<string> {
  return checked(expected, (value) => typeof value === 'string' && pattern.test(value));
}

export function oneOf<Value extends string>(...values: Value[]): Field<Value> {
  return checked(`one of ${values.join(', ')}`, (value) => values.includes(value as Value));
}

export function optional<Value>(field: Field<Value>): Field<Value | undefined> {
  return (value, path) => (isAbsent(value) || value === '' ? undefined : field(value, path));
}

/** Optional, and a wrong value costs only itself. */
export function lenient<Value>(field: Field<Value>, warn: Warn): Field<Value | undefined> {
  return (value, path) => {
    try {
      return optional(field)(value, path);
    } catch (error) {
      warn(`${(error as Error).message}, so it is ignored.`);
      return undefined;
    }
  };
}

export function listOf<Value>(field: Field<Value>): Field<Value[]> {
  return (value, path) => list(value, path).map((entry, i) => field(entry, `${path}[${i}]`));
}

export function mapOf<Value>(field: Field<Value>): Field<Record<string, Value>> {
  return (value, path) => {
    const source = record(value, path);
    const result: Record<string, Value> = {};
    for (const name of Object.keys(source)) {
      const read = field(source[name], `${path}.${name}`);
      if (read !== undefined && name !== '__proto__') result[name] = read;
    }
    return result;
  };
}

/** An object with these fields. Others are dropped, after `onUnknown` has heard their paths. */
export function shape<Shape>(
  fields: Fields<Shape>,
  onUnknown?: (path: string) => void,
): Field<Shape> {
  const names = Object.keys(fields) as (keyof Shape & string)[];
  return (value, path) => {
    const source = record(value, path);
    const result: Partial<Shape> = {};
    for (const name of names) {
      const read = fields[name](source[name], `${path}.${name}`);
      if (read !== undefined) result[name] = read;
    }
    for (const name of onUnknown ? Object.keys(source) : []) {
      if (!(names as string[]).includes(name)) onUnknown?.(`${path}.${name}`);
    }
    return result as Shape;
  };
}
