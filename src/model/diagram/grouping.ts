import type { Diagram } from "../catalog/diagram";

/** What a circuit is compiled from. */
export type DiagramGroups = Pick<Diagram, "groups" | "firstGroup" | "tops">;

export class TooEntangled extends Error {}

/** Ends a compilation that takes too long, by throwing `TooEntangled`. */
export class WorkAllowance {
  constructor(private left: number) {}

  spend(work: number): void {
    this.left -= work;
    if (this.left < 0) throw new TooEntangled();
  }
}
