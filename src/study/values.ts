import * as z from 'zod/mini';
import { parseDate } from '../formats/cells/date';
import { quotedList } from '../messages/plain-text';

// The schema's building blocks. Each one's `error` finishes the sentence "… must be", so a message says what is allowed.

/** An optional key with the description that the editor shows. */
export function optional<T extends z.ZodMiniType>(description: string, schema: T): z.ZodMiniOptional<T> {
  return z.optional(schema).check(z.describe(description));
}

export function required<T extends z.ZodMiniType>(description: string, schema: T): T {
  return schema.check(z.describe(description));
}

/** For an unknown key, the message is the list of the known ones. */
export function object<Shape extends z.core.$ZodLooseShape>(shape: Shape): z.ZodMiniObject<Shape, z.core.$strict> {
  const keys = (): string => quotedList(Object.keys(shape).filter((key) => key !== '$schema'));
  return z.strictObject(shape, {
    error: (issue) => (issue.code === 'unrecognized_keys' ? keys() : `an object (its keys are ${keys()})`),
  });
}

export function choice<const T extends readonly string[]>(values: T): z.ZodMiniEnum<z.core.util.ToEnum<T[number]>> {
  return z.enum(values, { error: () => quotedList(values, 'or') });
}

export function text(error: string): z.ZodMiniString<string> {
  return z.string(error).check(z.minLength(1, error));
}

export function flag(): z.ZodMiniBoolean<boolean> {
  return z.boolean('true or false');
}

export function anyNumber(): z.ZodMiniNumber<number> {
  return z.number('a number');
}

/** A number, or a date or time, which becomes the number that holds it. With the year first it has one reading. */
export function numberOrDate(): z.ZodMiniType<number, number | string> {
  const error = 'a date such as "2024-03-31"';
  const isDate = (cell: string): boolean => /^(?:\d{4}-|\d+:)/.test(cell) && !Number.isNaN(parseDate(cell));
  const date = z.pipe(
    z.string(error).check(z.refine(isDate, error)),
    z.transform((cell) => parseDate(cell)),
  );
  return either(anyNumber(), date);
}

export function positive(): z.ZodMiniNumber<number> {
  const error = 'a number above 0';
  return z.number(error).check(z.gt(0, error));
}

export function nonNegative(): z.ZodMiniNumber<number> {
  const error = 'a number, 0 or more';
  return z.number(error).check(z.gte(0, error));
}

export function whole(low: number, high: number): z.ZodMiniNumberFormat {
  const error = `a whole number from ${low} to ${high}`;
  return z.int(error).check(z.gte(low, error), z.lte(high, error));
}

export function list<T extends z.ZodMiniType>(item: T, items: string): z.ZodMiniArray<T> {
  const error = `a list of one or more ${items}`;
  return z.array(item, error).check(z.minLength(1, error));
}

export function byName<T extends z.ZodMiniType>(value: T): z.ZodMiniRecord<z.ZodMiniString<string>, T> {
  return z.record(z.string(), value, 'an object whose keys are column names');
}

/** When no option fits, the message joins theirs. */
export function either<const T extends readonly z.ZodMiniType[]>(...options: T): z.ZodMiniUnion<T> {
  return z.union(options, {
    error: (issue) =>
      issue.code === 'invalid_union' ? issue.errors.map(([first]) => first.message).join(', or ') : undefined,
  });
}

/** Objects told apart by the value of `key`. */
export function tagged<const T extends readonly [z.ZodMiniObject, ...z.ZodMiniObject[]]>(
  key: string,
  options: T,
): z.ZodMiniDiscriminatedUnion<T> {
  const tags = (): string =>
    quotedList(
      options.flatMap((option) => [...(option.shape[key]._zod.values ?? [])].map(String)),
      'or',
    );
  return z.discriminatedUnion(key, options, {
    error: (issue) => (issue.code === 'invalid_union' ? tags() : `an object with a "${key}"`),
  });
}
