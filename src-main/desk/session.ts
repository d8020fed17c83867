import { statSync, type Stats } from 'node:fs';
import { Rulebook, withChanges } from '../../src-core/conventions/rulebook';
import { Refusal } from '../../src-core/refusal';
import { Book } from '../store/book';
import { DEFAULT_BOOK_SETTINGS, settingsAt, type BookSettings } from '../store/settings';

/** The open book, and what has been worked out from it and is worth keeping between commands. */
export class Session {
  /** A caller that will ask for no risk or scenario may turn this off. */
  keepsFlows = true;
  private open: { book: Book; file?: Stats } | undefined;
  private readonly kept = new Map<string, { key: string; value: unknown }[]>();

  constructor(
    public path: string | undefined,
    /** Whether a book that is not there is made. */
    private readonly creates = false,
  ) {}

  bookPath(): string {
    if (this.path === undefined) throw new Refusal('This needs a book: name one with --db.');
    return this.path;
  }

  book(): Book {
    const path = this.bookPath();
    const stat = (): Stats | undefined => statSync(path, { throwIfNoEntry: false });
    const [then, now] = [this.open?.file, stat()];
    // A restore can put another file at the same path, and a book that has shrunk has been cut.
    const isSame =
      then &&
      now?.ino === then.ino &&
      (this.open?.book.isSnapshot ? now.mtimeMs === then.mtimeMs : now.size >= then.size);
    if (this.open?.book.path === path && isSame) this.open.file = now;
    else {
      this.close();
      this.open = { book: Book.open(path, this.creates), file: stat() };
    }
    return this.open.book;
  }

  /** Differs after any write to the book's file, by any program. */
  fileState(): string {
    const book = this.book();
    const { ino, size, ctimeMs } = this.open?.file ?? {};
    return JSON.stringify([
      book.path,
      ino,
      size,
      ctimeMs,
      book.all('PRAGMA data_version'),
      book.all('SELECT total_changes()'),
    ]);
  }

  /** The book's settings, or without a book the defaults. */
  settings(): BookSettings {
    return this.path === undefined ? DEFAULT_BOOK_SETTINGS : settingsAt(this.book());
  }

  rules(): Rulebook {
    const { conventions } = this.settings();
    return this.keep('rules', JSON.stringify(conventions), () => new Rulebook(withChanges(conventions)));
  }

  /** `make()`, kept for the last `most` keys asked of this shelf. */
  keep<T>(shelf: string, key: string, make: () => T, most = 1): T {
    const entries = this.kept.get(shelf) ?? [];
    const found = entries.find((entry) => entry.key === key);
    const others = entries.filter((entry) => entry !== found).slice(0, most - 1);
    this.kept.set(shelf, others);
    const entry = found ?? { key, value: make() };
    others.unshift(entry);
    return entry.value as T;
  }

  close(): void {
    this.open?.book.close();
    this.open = undefined;
  }
}
