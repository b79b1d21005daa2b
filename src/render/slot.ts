/** Keeps a value for as long as the parts of its key stay the same. */
export function slot<T>(): (key: readonly unknown[], create: (before?: T) => T) => T {
  let held: { key: readonly unknown[]; value: T } | undefined;
  return (key, create) =>
    (held =
      held?.key.length === key.length && held.key.every((part, k) => part === key[k])
        ? held
        : { key, value: create(held?.value) }).value;
}
