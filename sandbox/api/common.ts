import { fail } from "../book";

// The classes in this folder are Excel's object model as office.js addresses it. Members in PascalCase are the API;
// a request for any other fails, so the add-in cannot lean on something that the sandbox does not model.

export class Collection<T extends object> {
  constructor(
    readonly items: () => T[],
    private readonly find: (key: string) => T | undefined = () => undefined,
  ) {}

  GetItem(key: string): T {
    return this.find(key) ?? fail("ItemNotFound", "The requested resource doesn't exist.");
  }

  GetItemOrNullObject(key: string): T | null {
    return this.find(key) ?? null;
  }
}

export function oneOf(value: string, ...allowed: string[]): string {
  return allowed.includes(value) ? value : fail("InvalidArgument", `${value} is not one of ${allowed.join(", ")}.`);
}

/** Excel's names ignore case. */
export function keyIn(map: ReadonlyMap<string, unknown>, name: string): string | undefined {
  return [...map.keys()].find((key) => key.toLowerCase() === name.toLowerCase());
}
