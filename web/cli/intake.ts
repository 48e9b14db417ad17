// One run of a command that reads records: its input, its state, `--resume`, signals and progress.
import { formatCount, type Policy } from "dripstone";
import { constants } from "node:os";
import { InputError } from "../reader/notes.js";
import { described, type Layout, type Settings } from "../reader/layout.js";
import { Reader, type Batch, type Place } from "../reader/reader.js";
import { Bookmarks, type Bookmark } from "./bookmarks.js";
import { Input } from "./input.js";
import { holdNursery } from "./memory.js";
import { Messages } from "./messages.js";
import { progress } from "./output.js";
import { saveIntervalOf, settingsOf, withFlags, type ReadingFlags } from "./reading-flags.js";
import { Start, type Overlap } from "./start.js";
import { StateFile, type State, type StateKind } from "./state-file.js";

/** A pipe is read for at least this many times as long as the last save took, so that a large state cannot stall it. */
const READING_TO_SAVING = 4;

/** What a command makes of records. */
export interface Collector {
  take(batch: Batch, layout: Layout): void;
  /** Called at the end of the input. If it answers "again", it is given the same records once more. */
  finish(): "again" | void;
  /** A silent copy that goes on by itself. */
  fork(): Collector;
  /** The command's own keys of the state. */
  saved(): object;
  /** For an input that no bookmark knows: a test of whether it begins with the records already collected. */
  overlap?(): Overlap | undefined;
  /** Whether it passes over what it has been given before, so that reading a file again does no harm. */
  readonly ignoresRepeats?: boolean;
  /** How deep it is under its policy, and the length of a tick in milliseconds if it has one. */
  depth(): [policy: Policy, depth: number, every?: number | undefined];
}

export interface Surroundings {
  state: State | undefined;
  isPipe: boolean;
  /** Whether the input is read from where an earlier run stopped in it. */
  isRestOfFile: boolean;
}

export class Intake<C extends Collector> {
  readonly messages: Messages;
  readonly #stop = new AbortController();
  readonly #settings: Settings;
  readonly #interval: number;
  readonly #input: Input;
  #stateFile: StateFile | undefined;
  #files: Bookmark[] = [];
  #collector!: C;
  #reader!: Reader;
  #records = 0;
  #hasNews = false;
  #hindrance: string | undefined;
  #timer: NodeJS.Timeout | undefined;

  constructor(
    file: string | undefined,
    private readonly flags: ReadingFlags,
  ) {
    this.messages = new Messages(flags);
    this.#settings = { ...settingsOf(flags), name: file };
    this.#interval = saveIntervalOf(flags);
    this.#input = new Input(file === "-" ? undefined : file, this.#stop.signal);
    if (flags.resume && flags.state === undefined) throw new Error("--resume needs --state, which is where the place is kept");
    if (flags.resume && this.#isPipe) throw new Error("--resume needs a file, since a pipe cannot be read again; name the file");
  }

  /** Of this input, or else of the earlier ones. */
  get layout(): Layout | undefined {
    return this.#reader.layout ?? this.#settings.earlier;
  }

  /** Whether a signal ended the input. */
  get stopped(): boolean {
    return this.#stop.signal.aborted;
  }

  /** Reads the input into the collector that `open` makes, and saves the state. */
  async run(kind: StateKind, open: (surroundings: Surroundings) => C): Promise<C> {
    if (this.flags.state !== undefined) this.#stateFile = await StateFile.open(this.flags.state, kind);
    const state = await this.#stateFile?.read();
    this.#settings.earlier = state?.layout ?? undefined;
    this.#files = state?.files ?? [];
    const bookmarks = await Bookmarks.search(this.#files, this.#input);
    this.#collector = open({ state, isPipe: this.#isPipe, isRestOfFile: Boolean(this.flags.resume && bookmarks.found) });
    // Cells are garbage at once, and with a small nursery collecting them would take a quarter of the time.
    holdNursery(!this.#settings.columns);
    try {
      await this.#read(bookmarks);
    } catch (cause) {
      this.messages.flush();
      if (!(cause instanceof InputError)) throw cause;
      // A file is all or nothing, since it can be read again.
      const rescued = this.#stateFile && this.#isPipe && this.#records > 0 && this.#saveCopy(() => this.layout) === undefined;
      const rescue = rescued ? "; the records before it are saved" : "";
      throw new Error(`${this.#input.name}: ${withFlags(cause)}${rescue}`, { cause });
    } finally {
      clearTimeout(this.#timer);
    }
    this.messages.checkDepth(...this.#collector.depth());
    this.#save(this.#collector, this.layout);
    if (this.stopped) process.exitCode = this.#stop.signal.reason as number;
    return this.#collector;
  }

  get #isPipe(): boolean {
    return this.#input.size === undefined;
  }

  async #read(bookmarks: Bookmarks): Promise<void> {
    const start = new Start(this.#input, bookmarks, this.#collector.overlap?.(), this.messages);
    if (this.flags.resume) await start.resume(this.#settings);
    else if (!this.#collector.ignoresRepeats) start.warnOfRepeat();
    const take = (batch: Batch, layout: Layout): void => {
      this.#records += batch.length;
      this.#collector.take(start.newIn(batch), layout);
    };
    const reader = new Reader(this.#settings, take, this.messages.note, start.place);
    this.#reader = reader;
    if (this.#stateFile && this.#isPipe) this.#timer = setTimeout(() => this.#saveNews(), this.#interval);
    for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"] as const)
      process.once(signal, () => this.#stop.abort(128 + constants.signals[signal]));

    const keepsBookmark = this.#stateFile && !this.#isPipe;
    let length = 0;
    await this.#pass(reader, start.place, (piece) => {
      length += piece.length;
      if (keepsBookmark) start.edges.add(piece);
      return piece;
    });
    if (keepsBookmark) this.#files = bookmarks.after(start.edges, reader.place, start.records);
    this.#noteEnding();
    if (this.#collector.finish() === "again") await this.#readAgain(start.place, length);
  }

  /** Only the bytes of the first pass, however the file has grown since. */
  async #readAgain(from: Place | undefined, length: number): Promise<void> {
    const take = (batch: Batch, layout: Layout): void => this.#collector.take(batch, layout);
    await this.#pass(new Reader(this.#settings, take, () => {}, from), from, (piece) => {
      const wanted = piece.subarray(0, length);
      length -= wanted.length;
      return wanted;
    });
    if (this.stopped) throw new InputError("stopped before its second pass was done, so there is no result");
    this.#collector.finish();
  }

  /** The reader is given what `pick` returns of each piece. */
  async #pass(reader: Reader, from: Place | undefined, pick: (piece: Uint8Array) => Uint8Array): Promise<void> {
    const [input, report] = [this.#input, progress()];
    for await (const piece of this.#untilFailure(
      from ? input.piecesFrom(from.offset) : input.pieces(this.flags.resume, reader.onNote),
    )) {
      this.#hasNews = true;
      reader.write(pick(piece));
      if (input.size && this.messages.showsProgress)
        report(() => `${Math.floor((100 * input.position) / input.size!)}%, ${formatCount(this.#records)} records`);
    }
    reader.end(this.stopped || this.flags.resume);
    if (this.#stop.signal.reason instanceof Error) throw this.#stop.signal.reason;
  }

  /** A failure ends the input as a signal does, so that the records that the reader holds back are not lost. */
  async *#untilFailure(pieces: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
    try {
      yield* pieces;
    } catch (error) {
      this.#stop.abort(error);
    }
  }

  #noteEnding(): void {
    const [{ layout, unfinishedLine }, { earlier }] = [this.#reader, this.#settings];
    if (layout && earlier && (layout.format !== earlier.format || layout.delimiter !== earlier.delimiter))
      this.messages.warn(
        `the earlier input was read as ${described(earlier)}; its records are kept, and the state now follows this one`,
      );
    if (unfinishedLine === undefined) return;
    this.messages.warn(
      `left out the unfinished record at line ${unfinishedLine}${this.flags.resume ? ", for the next run" : ""}`,
    );
  }

  #saveNews(): void {
    const started = performance.now();
    // A pipe that is still open may never end, so its warnings wait no longer.
    this.messages.flush();
    try {
      const preview = (copy: Collector): Layout | undefined => this.#reader.preview((batch, layout) => copy.take(batch, layout));
      const hindrance = this.#hasNews ? this.#saveCopy(preview) : this.#hindrance;
      if (hindrance !== undefined && hindrance !== this.#hindrance)
        this.messages.insist({ text: `nothing new is saved for now: ${hindrance}`, settings: [] });
      this.messages.checkDepth(...this.#collector.depth());
      [this.#hasNews, this.#hindrance] = [false, hindrance];
      this.#timer = setTimeout(
        () => this.#saveNews(),
        Math.max(this.#interval, READING_TO_SAVING * (performance.now() - started)),
      );
    } catch (error) {
      this.#stop.abort(error);
    }
  }

  /** Saves what the result would be if the input stopped here, or else returns why there would be none. */
  #saveCopy(fill: (copy: Collector) => Layout | undefined): string | undefined {
    const copy = this.#collector.fork();
    try {
      const layout = fill(copy);
      copy.finish();
      if (layout) this.#save(copy, layout);
      return undefined;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return withFlags(error);
    }
  }

  #save(collector: Collector, layout: Layout | undefined): void {
    this.#stateFile?.write({ layout: layout ?? null, files: this.#files, ...collector.saved() });
  }
}
