export interface Failure {
  /** `usage`: the command or its input is malformed. `defect`: a fault of Swapbook's own. */
  kind: 'refusal' | 'usage' | 'cancelled' | 'defect';
  message: string;
  /** What is wrong with each input, by its path. */
  fields?: Record<string, string>;
}

export type Outcome<T = unknown> = { value: T } | { failure: Failure };

/** What a shell sends back for a command: any number of progress reports, then the outcome. */
export type Reply = { done: number; total: number } | Outcome;

export const TOKEN_HEADER = 'x-swapbook-token';

/** A caller that accepts this gets a file's bytes as they are, after the outcome's line, which then holds their count. */
export const RAW_BYTES = 'application/octet-stream';

export type MenuAction =
  | 'new-trade'
  | 'import'
  | 'export'
  | 'book'
  | 'market'
  | 'valuations'
  | 'risk'
  | 'tools'
  | 'settings'
  | 'hedges'
  | 'close'
  | 'backups'
  | 'new-book'
  | 'open-book'
  | 'example'
  | 'refresh';

/** What Electron's preload gives the window. The browser shell has no such thing. */
export interface NativeBridge {
  run(id: number, name: string, input: unknown): Promise<Outcome>;
  cancel(id: number): void;
  onProgress(listener: (id: number, done: number, total: number) => void): void;
  onMenu(listener: (action: MenuAction) => void): void;
  /** Asks where to save; the value is the path, or null if the user gave up. */
  saveFile(name: string, bytes: Uint8Array): Promise<Outcome<string | null>>;
  /** The same for the statement in view, as a PDF. */
  savePdf(name: string): Promise<Outcome<string | null>>;
  /** Tells of a file that the user has given the window, which no export may then replace. */
  noteInput(file: File): void;
  /** The system's regional format. */
  locale?: string;
  chooseBook(purpose: 'new' | 'open'): Promise<string | null>;
}
