import { resolve } from 'node:path';
import { svelte } from '@sveltejs/vite-plugin-svelte';
import { defineConfig } from 'electron-vite';

// CommonJS throughout: a sandboxed preload must be, and worker threads load it from Electron's archive.
const output = {
  format: 'cjs',
  entryFileNames: '[name].cjs',
  chunkFileNames: 'chunks/[name]-[hash].cjs',
  dynamicImportInCjs: false,
  strict: true,
} as const;

/** All of this is read and run at the start of a command, so it is shaped for V8. */
const forSpeed = {
  // V8 folds a constant into the code that uses it, but not a variable, nor what comes from another chunk.
  topLevelVar: false,
  codeSplitting: {
    groups: [{ name: 'valuing', test: /src-main[\\/]desk[\\/]commands[\\/]valuation\.ts$/ }],
  },
  // One character outside ASCII doubles a whole file in memory.
  minify: { compress: false, mangle: false, codegen: { removeWhitespace: false, asciiOnly: true } },
  comments: false,
};

export default defineConfig({
  main: {
    build: {
      // Every command loads these, and finding their files one by one would slow its start.
      externalizeDeps: { exclude: ['zod', 'commander', 'ml-matrix', 'papaparse'] },
      rollupOptions: {
        input: {
          electron: resolve('src-main/electron/main.ts'),
          worker: resolve('src-main/desk/worker.ts'),
          start: resolve('src-main/cli/start.ts'),
          cli: resolve('src-main/cli/main.ts'),
        },
        output: { ...output, ...forSpeed },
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
