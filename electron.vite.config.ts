import { resolve } from 'node:path';
import { svelte } from '@sveltejs/vite-plugin-svelte';
import { defineConfig } from 'electron-vite';

// CommonJS throughout: a sandboxed preload must be, and worker threads load it from Electron's archive.
const output = {
  format: 'cjs',
  entryFileNames: '[name].cjs',
  chunkFileNames: 'chunks/[name]-[hash].cjs',
  dynamicImportInCjs: false,
} as const;

export default defineConfig({
  main: {
    build: {
      // Loading zod's hundred files one by one would slow the start of every command.
      externalizeDeps: { exclude: ['zod'] },
      rollupOptions: {
        input: {
          electron: resolve('src-main/electron/main.ts'),
          worker: resolve('src-main/desk/worker.ts'),
          cli: resolve('src-main/cli/main.ts'),
        },
        output,
      },
    },
  },
  preload: { build: { rollupOptions: { input: { preload: resolve('src-main/electron/preload.ts') }, output } } },
  renderer: {
    root: 'src-renderer',
    plugins: [svelte({ configFile: false, compilerOptions: { runes: true } })],
    build: { minify: true, assetsInlineLimit: 0, rollupOptions: { input: resolve('src-renderer/index.html') } },
  },
});
