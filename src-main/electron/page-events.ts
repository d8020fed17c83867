import { dialog, Menu, type BrowserWindow, type ContextMenuParams, type MenuItemConstructorOptions } from 'electron';

/** Outside a field, Copy and Paste stay on: a grid has its own selection, and pasted cells are an import. */
function contextMenu({ isEditable, editFlags }: ContextMenuParams): MenuItemConstructorOptions[] {
  if (!isEditable) return [{ role: 'copy' }, { role: 'paste' }];
  return [
    { role: 'undo', enabled: editFlags.canUndo },
    { type: 'separator' },
    { role: 'cut', enabled: editFlags.canCut },
    { role: 'copy', enabled: editFlags.canCopy },
    { role: 'paste', enabled: editFlags.canPaste },
    { role: 'selectAll', enabled: editFlags.canSelectAll },
  ];
}

/** What a browser does for a page, and Electron leaves to the app. */
export function attendToPage(window: BrowserWindow): void {
  const { webContents } = window;
  webContents.on('context-menu', (_event, params) => Menu.buildFromTemplate(contextMenu(params)).popup({ window }));

  webContents.on('will-prevent-unload', (event) => {
    const choice = dialog.showMessageBoxSync(window, {
      type: 'warning',
      message: 'A ticket, quotes or settings that you have typed are not saved.',
      buttons: ['Keep working', 'Close and lose them'],
      defaultId: 0,
      cancelId: 0,
    });
    // This overrides the page's objection.
    if (choice === 1) event.preventDefault();
  });

  webContents.on('render-process-gone', (_event, { reason }) => {
    if (reason === 'clean-exit') return;
    void dialog
      .showMessageBox(window, {
        type: 'error',
        message: `The window stopped (${reason}).`,
        detail: 'All that was saved is in the book. What was being typed is lost.',
        buttons: ['Reload', 'Close'],
        defaultId: 0,
        cancelId: 0,
      })
      .then(({ response }) => (response === 0 ? webContents.reload() : window.close()));
  });
}
