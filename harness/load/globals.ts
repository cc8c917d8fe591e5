/** What is on `globalThis`, where a port can keep state that a new copy of its module would inherit. */
export class Globals {
  private readonly saved = Object.getOwnPropertyDescriptors(globalThis);

  /** Undoes the additions and assignments since this was made. True if there were any. */
  restore(): boolean {
    const now = Object.entries(Object.getOwnPropertyDescriptors(globalThis));
    // Node's own globals are getters that turn into values when they are first used.
    const changed = now.filter(
      ([key, { value }]) => !this.saved[key]?.get && !Object.is(value, this.saved[key]?.value),
    );
    for (const [key] of changed) {
      if (key in this.saved) Reflect.defineProperty(globalThis, key, this.saved[key]);
      else Reflect.deleteProperty(globalThis, key);
    }
    return changed.length > 0;
  }
}
