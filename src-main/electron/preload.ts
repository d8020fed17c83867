import { contextBridge, ipcRenderer } from 'electron';
import type { MenuAction, NativeBridge } from '../desk/protocol';
import { CHANNELS } from './channels';

// The window gets these six functions, and never ipcRenderer or one of its events.
const bridge: NativeBridge = {
  run: (id, name, input) => ipcRenderer.invoke(CHANNELS.run, id, name, input),
  cancel: (id) => ipcRenderer.send(CHANNELS.cancel, id),
  onProgress: (listener) =>
    void ipcRenderer.on(CHANNELS.progress, (_, id: number, done: number, total: number) => listener(id, done, total)),
  onMenu: (listener) => void ipcRenderer.on(CHANNELS.menu, (_, action: MenuAction) => listener(action)),
  saveFile: (name, bytes) => ipcRenderer.invoke(CHANNELS.saveFile, name, bytes),
  chooseBook: (purpose) => ipcRenderer.invoke(CHANNELS.chooseBook, purpose),
};

contextBridge.exposeInMainWorld('swapbook', bridge);
