export const CHANNELS = {
  run: 'desk:run',
  cancel: 'desk:cancel',
  progress: 'desk:progress',
  menu: 'desk:menu',
  saveFile: 'desk:save-file',
  chooseBook: 'desk:choose-book',
} as const;
