import { basename, dirname, extname, join } from 'node:path';
import { dialog, ipcMain, type BrowserWindow, type IpcMainEvent, type IpcMainInvokeEvent } from 'electron';
import { attempt, Refusal } from '../../src-core/refusal';
import type { Outcome } from '../contract/protocol';
import { fileIn } from '../desk/command';
import type { DeskHost } from '../desk/host';
import { BOOK_EXTENSION, examplePath } from '../machine/environment';
import { noteInput, saveOutput } from '../machine/outputs';
import { usualBook } from '../machine/preferences';
import { CHANNELS } from './channels';
import { WINDOW_URL } from './window';

const BOOK_FILTERS = [
  { name: 'Swapbook books', extensions: [BOOK_EXTENSION] },
  { name: 'All files', extensions: ['*'] },
];

async function saveAs(window: BrowserWindow, name: string, bytes: Uint8Array): Promise<Outcome<string | null>> {
  const extension = extname(name).slice(1);
  const { canceled, filePath } = await dialog.showSaveDialog(window, {
    defaultPath: basename(name),
    filters: [{ name: extension.toUpperCase(), extensions: [extension] }],
    properties: ['showOverwriteConfirmation', 'createDirectory'],
  });
  if (canceled) return { value: null };
  const refusal = attempt(() => saveOutput(filePath, bytes));
  return refusal instanceof Refusal ? { failure: { kind: 'refusal', message: refusal.message } } : { value: filePath };
}

export function connectDesk(desk: DeskHost, currentWindow: () => BrowserWindow | undefined): void {
  /** Only the desk's own page, in the top frame of its own window, is listened to. */
  const ownWindow = ({ sender, senderFrame }: IpcMainEvent | IpcMainInvokeEvent): BrowserWindow | undefined => {
    const window = currentWindow();
    return sender === window?.webContents && senderFrame?.parent === null && senderFrame.url.startsWith(WINDOW_URL)
      ? window
      : undefined;
  };
  const handle = (channel: string, listener: (window: BrowserWindow, ...values: unknown[]) => Promise<unknown>): void =>
    ipcMain.handle(channel, (event, ...values: unknown[]) => {
      const window = ownWindow(event);
      if (!window) throw new Error('The message does not come from the desk’s window.');
      return listener(window, ...values);
    });

  const running = new Map<unknown, AbortController>();
  handle(CHANNELS.run, async (window, id, name, input) => {
    const cancel = new AbortController();
    running.set(id, cancel);
    const progress = (done: number, total: number): void =>
      void (window.isDestroyed() || window.webContents.send(CHANNELS.progress, id, done, total));
    const outcome = await desk.run(String(name), input, progress, cancel.signal);
    running.delete(id);
    const file = fileIn(outcome);
    // The page takes a file whole.
    return Array.isArray(file?.bytes) ? { value: { ...file, bytes: Buffer.concat(file.bytes) } } : outcome;
  });
  ipcMain.on(CHANNELS.cancel, (event, id: unknown) => {
    if (ownWindow(event)) running.get(id)?.abort();
  });

  ipcMain.on(CHANNELS.noteInput, (event, path: unknown) => {
    if (ownWindow(event) && typeof path === 'string' && path) noteInput(path);
  });

  handle(CHANNELS.saveFile, (window, name, bytes) => {
    if (!(bytes instanceof Uint8Array)) throw new Error('A file to save must be bytes.');
    return saveAs(window, String(name), bytes);
  });

  handle(CHANNELS.savePdf, async (window, name) => {
    // The statement is the page's only frame.
    const statement = window.webContents.mainFrame.frames.at(0);
    if (!statement) throw new Error('No statement is in view.');
    return saveAs(window, String(name), await statement.printToPDF({ preferCSSPageSize: true, printBackground: true }));
  });

  handle(CHANNELS.chooseBook, async (window, purpose) => {
    const folder = dirname(desk.bookPath === examplePath() ? usualBook() : desk.bookPath);
    if (purpose === 'open')
      return (
        (
          await dialog.showOpenDialog(window, {
            title: 'Open a book',
            defaultPath: folder,
            filters: BOOK_FILTERS,
            properties: ['openFile'],
          })
        ).filePaths[0] ?? null
      );
    const { canceled, filePath } = await dialog.showSaveDialog(window, {
      title: 'New book',
      defaultPath: join(folder, `New book.${BOOK_EXTENSION}`),
      filters: BOOK_FILTERS,
    });
    return canceled ? null : filePath;
  });
}
