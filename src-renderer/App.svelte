<script lang="ts">
  import icon from '../resources/icon.svg';
  import BookScreen from './book/BookScreen.svelte';
  import { ticketDesk } from './book/ticket/draft.svelte';
  import CloseScreen from './close/CloseScreen.svelte';
  import DateOptions from './components/DateOptions.svelte';
  import { catchFocus } from './components/focus';
  import Messages from './components/Messages.svelte';
  import { app, RAIL, SCREENS } from './desk/app.svelte';
  import { native } from './desk/client';
  import DesignationDialog from './hedges/DesignationDialog.svelte';
  import { hedging } from './hedges/hedging.svelte';
  import HedgesScreen from './hedges/HedgesScreen.svelte';
  import ImportDialog from './import/ImportDialog.svelte';
  import { acceptDrop, acceptPaste } from './import/intake';
  import { editing } from './market/editing.svelte';
  import MarketScreen from './market/MarketScreen.svelte';
  import { leaveExample, onShortcut, perform } from './menu';
  import RiskScreen from './risk/RiskScreen.svelte';
  import Books from './settings/Books.svelte';
  import { hasUnsavedSettings } from './settings/drafts.svelte';
  import SettingsScreen from './settings/SettingsScreen.svelte';
  import ToolsScreen from './tools/ToolsScreen.svelte';
  import StatementDialog from './valuations/StatementDialog.svelte';
  import TradeDialog from './valuations/TradeDialog.svelte';
  import ValuationsScreen from './valuations/ValuationsScreen.svelte';

  const PAGES = {
    close: CloseScreen,
    book: BookScreen,
    market: MarketScreen,
    valuations: ValuationsScreen,
    hedges: HedgesScreen,
    risk: RiskScreen,
    tools: ToolsScreen,
    settings: SettingsScreen,
  };
  const POLL_MS = 3000;
  const Page = $derived(PAGES[app.screen]);
  const bookName = $derived(app.status?.path.split(/[\\/]/).at(-1) ?? '');
  const ownBook = $derived(app.status?.ownBook);
  const hasUnsavedWork = (): boolean =>
    ticketDesk.draft?.isTouched || editing.edit !== undefined || hasUnsavedSettings();

  native?.onMenu(perform);
  void app.refresh();
  $effect(() => {
    const timer = setInterval(() => document.hidden || app.unreachable || void app.refreshIfChanged(), POLL_MS);
    return () => clearInterval(timer);
  });
</script>

<svelte:head><title>{bookName ? `${bookName} – ` : ''}Swapbook</title></svelte:head>
<svelte:window
  onkeydown={onShortcut}
  onbeforeunload={(event) => hasUnsavedWork() && event.preventDefault()}
  onpaste={acceptPaste}
  ondragover={(event) => event.preventDefault()}
  ondrop={acceptDrop}
  onfocus={() => app.refreshIfChanged()}
/>

<div class="app">
  <nav aria-label="Screens">
    <p class="brand"><img src={icon} alt="" width="22" height="22" /> Swapbook</p>
    {#each RAIL as screen (screen)}
      <button
        type="button"
        aria-current={app.screen === screen ? 'page' : undefined}
        title="{native ? 'Ctrl' : 'Alt'}+{Object.keys(SCREENS).indexOf(screen) + 1}"
        onclick={() => app.go(screen)}
      >
        {SCREENS[screen]}
      </button>
    {/each}
    <p class="file" title={app.status?.path}>{bookName}</p>
  </nav>
  <header class="row">
    <h1>{SCREENS[app.screen]}</h1>
    {#if app.book}
      {#if app.book.settings.notice}<p class="quiet notice" title={app.book.settings.notice}>
          {app.book.settings.notice}
        </p>{/if}
      {#if ownBook}<button type="button" class="link" title={ownBook} onclick={() => leaveExample(ownBook)}>
          Back to my book
        </button>{/if}
      <label class="push">
        Valuation date
        <select
          value={app.date ?? ''}
          disabled={!app.date}
          onchange={(event) => (app.chosenDate = event.currentTarget.value)}
        >
          <DateOptions dates={app.book.dates} />
          {#if !app.date}<option value="">no market yet</option>{/if}
        </select>
      </label>
      <label>
        Report in
        <select value={app.currency} onchange={(event) => (app.chosenCurrency = event.currentTarget.value)}>
          {#each app.book.currencies as currency (currency)}<option>{currency}</option>{/each}
        </select>
      </label>
      <button type="button" onclick={() => (app.importing = [])}>Import…</button>
    {/if}
  </header>
  <main class="stack" {@attach catchFocus}>
    {#if app.unreachable}
      <p class="alert row" role="alert">
        {app.unreachable} <button type="button" onclick={() => app.refresh()}>Try again</button>
      </p>
    {/if}
    {#key app.status?.path}
      {#if app.status?.problem}
        <p class="alert" role="alert">{app.status.problem}</p>
        <Books />
      {:else if app.book}
        <Page />
      {:else if !app.unreachable}
        <p class="quiet">Opening the book…</p>
      {/if}
    {/key}
    <Messages />
  </main>
</div>

{#if app.importing}<ImportDialog files={app.importing} />{/if}
{#if hedging.form}<DesignationDialog opened={hedging.form} />{/if}
{#if app.tradeInView}<TradeDialog {...app.tradeInView} />{/if}
{#if app.statement}<StatementDialog request={app.statement} />{/if}

<style>
  .app {
    display: grid;
    grid-template: 'nav header' auto 'nav main' minmax(0, 1fr) / 132px minmax(0, 1fr);
    height: 100vh;
  }
  nav {
    grid-area: nav;
    display: flex;
    flex-direction: column;
    gap: 2px;
    padding: 10px 8px;
    background: light-dark(#182c47, #0c1016);
    color: #c9d5e6;
  }
  .brand {
    display: flex;
    align-items: center;
    gap: 7px;
    margin: 2px 4px 14px;
    color: #fff;
    font-size: 14px;
    font-weight: 650;
  }
  nav button {
    height: 32px;
    border: 0;
    background: none;
    text-align: left;
  }
  nav button:hover:enabled:not([aria-current]) {
    background: #ffffff14;
  }
  nav button:focus-visible {
    outline-color: #fff;
  }
  nav button[aria-current],
  nav button[aria-current]:hover:enabled {
    background: #2c4f80;
    color: #fff;
    font-weight: 600;
  }
  nav button:last-of-type {
    margin-top: auto;
  }
  .file {
    overflow: hidden;
    padding: 4px 0 0 11px;
    font-size: 11px;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  header {
    grid-area: header;
    flex-wrap: nowrap;
    gap: 14px;
    min-height: 46px;
    padding: 8px 14px;
    border-bottom: 1px solid var(--line);
    background: var(--panel);
    white-space: nowrap;
  }
  header .notice {
    overflow: hidden;
    font-size: 12px;
    text-overflow: ellipsis;
  }
  header .link {
    white-space: nowrap;
  }
  header select {
    font-weight: 600;
  }
  main {
    grid-area: main;
    padding: 10px 14px 12px;
  }
</style>
