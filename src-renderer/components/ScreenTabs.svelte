<script lang="ts">
  import type { Component, Snippet } from 'svelte';
  import { app, SCREENS } from '../desk/app.svelte';
  import Tabs from './Tabs.svelte';

  /** A screen of tabs: each key's title and what it shows. `children` stand between the tabs and that. */
  let { pages, children }: { pages: Record<string, [title: string, page: Component]>; children?: Snippet } = $props();
  const current = $derived(app.tabs[app.screen] in pages ? app.tabs[app.screen] : Object.keys(pages)[0]);
  const tabs = $derived(Object.fromEntries(Object.entries(pages).map(([key, [title]]) => [key, title])));
  const Page = $derived(pages[current][1]);
</script>

<Tabs label={SCREENS[app.screen]} {tabs} {current} onchoose={(key) => app.go(app.screen, key)} />
{@render children?.()}
<Page />
