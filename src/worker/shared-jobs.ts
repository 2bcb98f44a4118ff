import { InputError } from "../model/problem";
import { Cancelled, type JobClient, type Running } from "./client";
import type { Job, JobKind, Outputs } from "./jobs";

interface Shared {
  readonly running: Running<Outputs[JobKind]>;
  callers: number;
  settled: boolean;
}

const MOST_REMEMBERED = 200;
/** The keys hold the inputs in full, so that two different tables can never share an answer. */
const MOST_KEY_CHARACTERS = 30e6;

/** Gives callers with the same inputs one job, and remembers recent answers. A job stops when its last caller has. */
export class SharedJobs {
  private readonly jobs = new Map<string, Shared>();
  private keyCharacters = 0;

  constructor(private readonly client: JobClient) {}

  run<K extends JobKind>(job: Job<K>): Running<Outputs[K]> {
    const key = JSON.stringify({ ...job, options: Object.entries(job.options).sort() });
    const shared = this.jobs.get(key) ?? this.start(key, job);
    this.jobs.delete(key);
    this.jobs.set(key, shared);
    shared.callers++;
    let stop = (): void => undefined;
    const output = new Promise<Outputs[JobKind]>((resolve, reject) => {
      let stopped = false;
      stop = () => {
        if (stopped) return;
        stopped = true;
        reject(new Cancelled());
        if (--shared.callers > 0 || shared.settled) return;
        this.forget(key, shared);
        shared.running.stop();
      };
      shared.running.output.then(resolve, reject);
    });
    return { output: output as Promise<Outputs[K]>, stop };
  }

  private start(key: string, job: Job): Shared {
    for (const [oldKey, old] of this.jobs) {
      if (this.jobs.size < MOST_REMEMBERED && this.keyCharacters + key.length <= MOST_KEY_CHARACTERS) break;
      if (old.settled) this.forget(oldKey, old);
    }
    const shared: Shared = { running: this.client.run(job), callers: 0, settled: false };
    this.keyCharacters += key.length;
    shared.running.output.then(
      () => (shared.settled = true),
      // Bad input fails the same way every time; anything else deserves another try.
      (error: unknown) => (error instanceof InputError ? (shared.settled = true) : this.forget(key, shared)),
    );
    return shared;
  }

  private forget(key: string, shared: Shared): void {
    if (this.jobs.get(key) !== shared) return;
    this.jobs.delete(key);
    this.keyCharacters -= key.length;
  }
}
