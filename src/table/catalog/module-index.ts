import { fold, labelKey, listOf, quote } from "../../model/text";

export interface ModuleAt {
  readonly subsystem: number;
  readonly module: number;
}

interface NamedSubsystem {
  readonly name: string;
  readonly modules: readonly { readonly name: string }[];
}

/** A name such as "Z", "V-9" or "PX 200", or one with a subsystem before it. */
const LIKE_A_CODE = /^\S{1,2}$|^\p{L}+[ -]?\d\S*$|^\d[\d.-]*$|:/u;

/** The words of a name that could give it away, each also with one letter dropped, so that a slip still shares a form. */
function formsOf(name: string): string[] {
  const folded = fold(name);
  const words = [folded.replace(/[^\p{L}\d]/gu, ""), ...(folded.match(/\p{L}{3,}|\p{L}+-?\d+/gu) ?? [])];
  const shortened = (word: string): string[] => [...word].map((_, at) => word.slice(0, at) + word.slice(at + 1));
  return words.flatMap((word) => (word.length > 3 ? [word, ...shortened(word)] : [word]));
}

/** Finds modules by "Module" or "Subsystem: Module". */
export class ModuleIndex {
  private readonly byName = new Map<string, ModuleAt[]>();

  constructor(private readonly subsystems: readonly NamedSubsystem[]) {
    subsystems.forEach(({ name, modules }, subsystem) => {
      modules.forEach((entry, module) => {
        for (const key of [labelKey(entry.name), labelKey(`${name}:${entry.name}`)]) {
          const namesakes = this.byName.get(key) ?? [];
          namesakes.push({ subsystem, module });
          this.byName.set(key, namesakes);
        }
      });
    });
  }

  matches(name: string): readonly ModuleAt[] {
    return this.byName.get(labelKey(name)) ?? [];
  }

  /** Whether a name that matches nothing may be meant for a module or a subsystem of the table. */
  resembles(name: string): boolean {
    const forms = new Set(formsOf(name));
    const isAlike = (other: { readonly name: string }): boolean => formsOf(other.name).some((form) => forms.has(form));
    return LIKE_A_CODE.test(name) || this.subsystems.some((one) => isAlike(one) || one.modules.some(isAlike));
  }

  /** The one module of that name, or a message that says why there is none. */
  find(name: string): ModuleAt | string {
    const matches = this.matches(name);
    if (matches.length === 1) return matches[0];
    if (matches.length === 0) return `No module is called ${quote(name)}. Check the spelling against the table.`;
    const owners = matches.slice(0, 4).map(({ subsystem }) => this.subsystems[subsystem].name);
    return `${quote(name)} is a module of ${listOf(owners)}. Say which, as in ${quote(`${owners[0]}: ${name}`)}.`;
  }

  /** Splits a list of names at semicolons and line breaks, and at commas that are not part of a name. */
  split(text: string): string[] {
    const splitAt =
      (separator: RegExp) =>
      (item: string): string[] =>
        this.matches(item).length > 0 ? [item] : item.split(separator);
    return [text]
      .flatMap(splitAt(/[;\n]/))
      .flatMap(splitAt(/,/))
      .map((item) => item.trim())
      .filter(Boolean);
  }
}
